package io.github.rodata.javac.lowered;

import static java.util.Objects.requireNonNull;

import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCSwitchExpression;
import com.sun.tools.javac.tree.JCTree.JCSynchronized;
import com.sun.tools.javac.tree.JCTree.JCTry;
import com.sun.tools.javac.tree.JCTree.JCYield;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.tree.TreeScanner;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.LocalVariable;
import io.github.rodata.javac.code.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Generates switch expressions, as values and as conditions. */
final class SwitchExpressions {
  /** How a switch expression takes its value: on the stack, or in a variable if there is one. */
  private record Yields(Type type, @Nullable LocalVariable result) {}

  /** Where a switch expression that is a condition goes if it has the value {@code when}. */
  private record Branches(boolean when, Target target) {}

  private final Generator generator;
  private final Assembler code;
  private final Map<JCTree, Yields> yields = new HashMap<>();
  private final Map<JCTree, Branches> branches = new HashMap<>();

  SwitchExpressions(Generator generator) {
    this.generator = generator;
    code = generator.code;
  }

  /** Pushes the value of a switch expression as a {@code type}. */
  void push(JCSwitchExpression tree, Type type) {
    boolean stashes = hasHandler(tree);
    List<LocalVariable> stashed = stashes ? code.stash() : List.of();
    // No variable can have the type of null.
    LocalVariable result =
        stashes && !tree.type.hasTag(TypeTag.BOT) ? code.declare(type, null) : null;
    yields.put(tree, new Yields(type, result));
    select(tree);
    stashed.forEach(code::load);
    if (result != null) {
      code.load(result);
    } else if (tree.type.hasTag(TypeTag.BOT)) {
      code.pushNull();
    }
  }

  /** Jumps straight from each yield, since a variable may be assigned only where it is true. */
  void branch(JCSwitchExpression tree, boolean when, Target target) {
    List<LocalVariable> stashed = hasHandler(tree) ? code.stash() : List.of();
    Target taken = stashed.isEmpty() ? target : new Target();
    branches.put(tree, new Branches(when, taken));
    select(tree);
    if (!stashed.isEmpty()) {
      Target end = new Target();
      stashed.forEach(code::load);
      code.jump(end);
      code.place(taken);
      stashed.forEach(code::load);
      code.jump(target);
      code.place(end);
    }
  }

  private void select(JCSwitchExpression tree) {
    generator.statements.select(tree, tree.selector, tree.cases);
    // Until then, what follows keeps the line of the last case.
    if (Statements.AFTER_JDK_21) {
      generator.line(TreeInfo.endPos(tree));
    }
  }

  private static boolean hasHandler(JCTree tree) {
    boolean[] found = {false};
    new TreeScanner() {
      @Override
      public void visitTry(JCTry unused) {
        found[0] = true;
      }

      @Override
      public void visitSynchronized(JCSynchronized unused) {
        found[0] = true;
      }
    }.scan(tree);
    return found[0];
  }

  void giveValue(JCYield tree) {
    Branches branch = branches.get(tree.target);
    if (branch != null) {
      Target otherwise = new Target();
      generator.expressions.branch(tree.value, !branch.when(), otherwise);
      generator.statements.breakOut(tree.target, branch.target());
      code.place(otherwise);
      generator.statements.breakOut(tree.target);
      return;
    }
    Yields value = requireNonNull(yields.get(tree.target));
    generator.expressions.push(tree.value, value.type());
    if (value.result() != null) {
      code.store(value.result());
    } else if (tree.target.type.hasTag(TypeTag.BOT)) {
      code.pop();
    } else {
      code.widen(value.type());
    }
    generator.statements.breakOut(tree.target);
  }
}
