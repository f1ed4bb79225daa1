package io.github.rodata.javac.lowered;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCBlock;
import com.sun.tools.javac.tree.JCTree.JCBreak;
import com.sun.tools.javac.tree.JCTree.JCCase;
import com.sun.tools.javac.tree.JCTree.JCCatch;
import com.sun.tools.javac.tree.JCTree.JCContinue;
import com.sun.tools.javac.tree.JCTree.JCDoWhileLoop;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCExpressionStatement;
import com.sun.tools.javac.tree.JCTree.JCForLoop;
import com.sun.tools.javac.tree.JCTree.JCIf;
import com.sun.tools.javac.tree.JCTree.JCLabeledStatement;
import com.sun.tools.javac.tree.JCTree.JCReturn;
import com.sun.tools.javac.tree.JCTree.JCSkip;
import com.sun.tools.javac.tree.JCTree.JCSwitch;
import com.sun.tools.javac.tree.JCTree.JCSynchronized;
import com.sun.tools.javac.tree.JCTree.JCThrow;
import com.sun.tools.javac.tree.JCTree.JCTry;
import com.sun.tools.javac.tree.JCTree.JCTypeUnion;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.JCTree.JCWhileLoop;
import com.sun.tools.javac.tree.JCTree.JCYield;
import com.sun.tools.javac.tree.TreeInfo;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.CatchChain;
import io.github.rodata.javac.code.LocalVariable;
import io.github.rodata.javac.code.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates statements. */
final class Statements extends JCTree.Visitor {
  private static final Type THROWABLE = Type.getType(Throwable.class);

  static final boolean AFTER_JDK_21 = Runtime.version().feature() > 21;

  /** Code that runs on every way out of a statement, and the state outside that statement. */
  private record Cleanup(Runnable action, @Nullable CatchChain catches, @Nullable Cleanup outer) {}

  /** Where {@code break} and {@code continue} lead, and the first cleanup that they leave alone. */
  private record Jumps(Target end, Target next, @Nullable Cleanup outside) {}

  private final Generator generator;
  private final Assembler code;
  private final Map<JCTree, Jumps> jumps = new HashMap<>();
  private final Map<JCTree, JCCatch> guardedCalls = new HashMap<>();
  private @Nullable Cleanup cleanups;
  private @Nullable JCCatch lastPatternCatch;

  Statements(Generator generator) {
    this.generator = generator;
    code = generator.code;
  }

  void generate(JCTree statement) {
    if (code.reachable()) {
      generator.line(statement.pos);
      LocalVariable scope = code.scope();
      statement.accept(this);
      code.release(
          statement instanceof JCVariableDecl local ? generator.variable(local.sym) : scope);
    } else if (statement instanceof JCVariableDecl local) {
      // A variable that one case declares out of reach is still there for the next.
      generator.declare(local.sym);
    }
  }

  void generate(List<? extends JCTree> statements) {
    for (JCTree statement : statements) {
      generate(statement);
    }
  }

  @Override
  public void visitTree(JCTree tree) {
    throw new IllegalArgumentException("unknown statement " + tree.getTag());
  }

  @Override
  public void visitSkip(JCSkip tree) {}

  @Override
  public void visitBlock(JCBlock tree) {
    PatternCatches.collect(tree, guardedCalls);
    generate(tree.stats);
    code.forgetLine();
  }

  @Override
  public void visitVarDef(JCVariableDecl tree) {
    LocalVariable variable = generator.declare(tree.sym);
    if (tree.init != null) {
      generator.expressions.push(tree.init, variable.type());
      code.store(variable);
    }
  }

  @Override
  public void visitExec(JCExpressionStatement tree) {
    generator.expressions.discard(tree.expr);
  }

  @Override
  public void visitIf(JCIf tree) {
    Target otherwise = new Target();
    Target end = new Target();
    generator.expressions.branch(tree.cond, false, otherwise);
    generate(tree.thenpart);
    if (tree.elsepart != null) {
      code.jump(end);
    }
    code.place(otherwise);
    if (tree.elsepart != null) {
      generate(tree.elsepart);
    }
    code.place(end);
  }

  private Jumps open(JCTree tree) {
    Jumps opened = new Jumps(new Target(), new Target(), cleanups);
    jumps.put(tree, opened);
    return opened;
  }

  @Override
  public void visitLabelled(JCLabeledStatement tree) {
    Jumps labeled = open(tree);
    generate(tree.body);
    code.place(labeled.end());
  }

  @Override
  public void visitWhileLoop(JCWhileLoop tree) {
    loop(tree, tree.cond, tree.body, List.of());
  }

  @Override
  public void visitForLoop(JCForLoop tree) {
    generate(tree.init);
    loop(tree, tree.cond, tree.body, tree.step);
  }

  private void loop(
      JCTree tree, @Nullable JCExpression condition, JCTree body, List<? extends JCTree> step) {
    Jumps loop = open(tree);
    Target start = new Target();
    code.place(start);
    if (condition != null) {
      generator.line(condition.pos);
      generator.expressions.branch(condition, false, loop.end());
    }
    generate(body);
    code.place(loop.next());
    generate(step);
    code.jump(start);
    code.place(loop.end());
  }

  @Override
  public void visitDoLoop(JCDoWhileLoop tree) {
    Jumps loop = open(tree);
    Target start = new Target();
    code.place(start);
    generate(tree.body);
    code.place(loop.next());
    if (code.reachable()) {
      generator.line(tree.cond.pos);
      generator.expressions.branch(tree.cond, true, start);
    }
    code.place(loop.end());
  }

  @Override
  public void visitSwitch(JCSwitch tree) {
    select(tree, tree.selector, tree.cases);
  }

  void select(JCTree tree, JCExpression selector, List<JCCase> cases) {
    Jumps select = open(tree);
    // A pattern whose guard fails continues the switch from its selector.
    code.place(select.next());
    generator.expressions.push(selector, Type.INT_TYPE);
    List<Target> starts = cases.stream().map(unused -> new Target()).toList();
    NavigableMap<Integer, Target> caseByKey = new TreeMap<>();
    Target otherwise = select.end();
    Iterator<Target> start = starts.iterator();
    for (CaseTree each : cases) {
      Target target = start.next();
      List<? extends ExpressionTree> keys = each.getExpressions();
      for (ExpressionTree key : keys) {
        caseByKey.put(((Number) ((JCTree) key).type.constValue()).intValue(), target);
      }
      otherwise = keys.isEmpty() ? target : otherwise;
    }
    code.select(caseByKey, otherwise);
    start = starts.iterator();
    for (JCCase each : cases) {
      code.place(start.next());
      generate(each.stats);
    }
    code.place(select.end());
  }

  @Override
  public void visitBreak(JCBreak tree) {
    breakOut(tree.target);
  }

  @Override
  public void visitContinue(JCContinue tree) {
    Jumps target = requireNonNull(jumps.get(tree.target));
    leave(target.outside(), () -> code.jump(target.next()));
  }

  @Override
  public void visitYield(JCYield tree) {
    generator.switchExpressions.giveValue(tree);
  }

  /** Leaves a statement or a switch expression for its end. */
  void breakOut(JCTree statement) {
    breakOut(statement, requireNonNull(jumps.get(statement)).end());
  }

  void breakOut(JCTree statement, Target destination) {
    leave(requireNonNull(jumps.get(statement)).outside(), () -> code.jump(destination));
  }

  @Override
  public void visitReturn(JCReturn tree) {
    if (tree.expr == null) {
      leave(null, generator::returnFromMethod);
      return;
    }
    Type type = generator.returnType();
    generator.expressions.push(tree.expr, type);
    if (cleanups == null) {
      generator.returnFromMethod();
      return;
    }
    LocalVariable result = code.declare(type, null);
    code.store(result);
    leave(
        null,
        () -> {
          code.load(result);
          generator.returnFromMethod();
        });
  }

  @Override
  public void visitThrow(JCThrow tree) {
    generator.expressions.push(tree.expr, THROWABLE);
    code.leave(Opcodes.ATHROW);
  }

  /** Runs the cleanups up to {@code outside}, each as if its statement had ended, and departs. */
  private void leave(@Nullable Cleanup outside, Runnable departure) {
    Cleanup inside = cleanups;
    CatchChain catches = code.catches();
    while (cleanups != null && !isSame(cleanups, outside) && code.reachable()) {
      Cleanup cleanup = cleanups;
      cleanups = cleanup.outer();
      code.catches(cleanup.catches());
      cleanup.action().run();
    }
    departure.run();
    cleanups = inside;
    code.catches(catches);
  }

  @SuppressWarnings("ReferenceEquality") // A cleanup stands for one statement.
  private static boolean isSame(Cleanup cleanup, @Nullable Cleanup other) {
    return cleanup == other;
  }

  @Override
  public void visitSynchronized(JCSynchronized tree) {
    LocalVariable lock = code.declare(Symbols.OBJECT, null);
    generator.expressions.push(tree.lock, Symbols.OBJECT);
    code.duplicateUnder(0);
    code.store(lock);
    code.plain(Opcodes.MONITORENTER, 1, Type.VOID_TYPE);
    Cleanup outside = cleanups;
    CatchChain around = code.catches();
    CatchChain any = new CatchChain(null, new Target(), around);
    // HotSpot compiles a method only if no handler can be reached both with and without a lock.
    Runnable unlock =
        () -> {
          code.catches(any);
          code.load(lock);
          code.plain(Opcodes.MONITOREXIT, 1, Type.VOID_TYPE);
          code.catches(around);
        };
    cleanups = new Cleanup(unlock, around, outside);
    code.catches(any);
    Target end = new Target();
    generate(tree.body);
    complete(tree, tree.body, outside, end);

    cleanups = outside;
    code.placeHandler(any.handler(), THROWABLE);
    rethrowAfter(tree, unlock);
    code.place(end);
  }

  @Override
  public void visitTry(JCTry tree) {
    Cleanup outside = cleanups;
    CatchChain around = code.catches();
    CatchChain any = new CatchChain(null, new Target(), around);
    Runnable finalizer = () -> generate(tree.finalizer);
    if (tree.finalizer != null) {
      cleanups = new Cleanup(finalizer, around, outside);
    }
    // This is how try-with-resources closes: its catch block does so for an exception.
    boolean guardsCatches =
        tree.finalizer != null && (tree.finalizer.flags & Flags.BODY_ONLY_FINALIZE) == 0;
    CatchChain afterCatches = guardsCatches ? any : around;

    List<JCCatch> catchers = new ArrayList<>(tree.catchers);
    List<Target> handlers = catchers.stream().map(unused -> new Target()).toList();
    CatchChain first = afterCatches;
    for (int i = catchers.size() - 1; i >= 0; i--) {
      first = catching(catchers.get(i), handlers.get(i), first);
    }
    Target end = new Target();
    code.catches(first);
    generate(tree.body);
    complete(tree, tree.body, outside, end);

    cleanups = guardsCatches ? cleanups : outside;
    code.catches(afterCatches);
    for (int i = 0; i < catchers.size(); i++) {
      handle(catchers.get(i), handlers.get(i));
      complete(tree, catchers.get(i).body, outside, end);
    }
    cleanups = outside;
    code.catches(around);
    if (guardsCatches) {
      code.placeHandler(any.handler(), THROWABLE);
      rethrowAfter(tree, finalizer);
    }
    code.place(end);
  }

  /** Leaves a {@code try} or {@code synchronized} statement from the end of one of its blocks. */
  private void complete(JCTree statement, JCBlock block, @Nullable Cleanup outside, Target end) {
    generator.line(TreeInfo.endPos(block));
    leave(
        outside,
        () -> {
          generator.line(TreeInfo.endPos(statement));
          code.jump(end);
        });
  }

  private CatchChain catching(JCCatch catcher, Target handler, @Nullable CatchChain next) {
    List<JCExpression> alternatives =
        catcher.param.vartype instanceof JCTypeUnion union
            ? union.alternatives.reverse()
            : List.of(catcher.param.vartype);
    CatchChain first = next;
    for (JCExpression alternative : alternatives) {
      first = new CatchChain(generator.symbols.type(alternative.type), handler, first);
    }
    return requireNonNull(first);
  }

  private void handle(JCCatch catcher, Target handler) {
    LocalVariable scope = code.scope();
    LocalVariable exception = generator.declare(catcher.param.sym);
    code.placeHandler(handler, exception.type());
    generator.line(catcher.pos);
    code.store(exception);
    generate(catcher.body);
    code.release(scope);
  }

  private void rethrowAfter(JCTree statement, Runnable cleanup) {
    LocalVariable exception = code.declare(THROWABLE, null);
    generator.line(TreeInfo.finalizerPos(statement, TreeInfo.PosKind.FIRST_STAT_POS));
    code.store(exception);
    cleanup.run();
    generator.line(TreeInfo.finalizerPos(statement, TreeInfo.PosKind.END_POS));
    code.load(exception);
    code.leave(Opcodes.ATHROW);
  }

  /** Generates a call. If a record pattern makes it, an exception becomes a MatchException. */
  void invoke(JCTree call, Runnable instruction) {
    JCCatch catcher = guardedCalls.get(call);
    if (catcher == null) {
      instruction.run();
      return;
    }
    lastPatternCatch = catcher;
    CatchChain around = code.catches();
    Target handler = new Target();
    Target end = new Target();
    code.catches(catching(catcher, handler, around));
    instruction.run();
    code.catches(around);
    code.jump(end);
    handle(catcher, handler);
    code.place(end);
    generator.line(call.pos);
  }

  /** Newer javacs put the handler of earlier patterns before this call, which gets its line. */
  int positionOfConstructorCall(JCTree call) {
    return AFTER_JDK_21 && lastPatternCatch != null
        ? TreeInfo.endPos(lastPatternCatch.body)
        : call.pos;
  }
}
