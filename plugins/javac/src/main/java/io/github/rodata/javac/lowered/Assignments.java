package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.jvm.ByteCodes;
import com.sun.tools.javac.tree.JCTree.JCArrayAccess;
import com.sun.tools.javac.tree.JCTree.JCAssign;
import com.sun.tools.javac.tree.JCTree.JCAssignOp;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCIdent;
import com.sun.tools.javac.tree.JCTree.JCUnary;
import com.sun.tools.javac.tree.JCTree.Tag;
import com.sun.tools.javac.tree.TreeInfo;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.LocalVariable;
import io.github.rodata.javac.code.Numbers;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** Generates reads and writes of variables, fields and array elements. */
final class Assignments {
  /** Something to read or write, whose {@code operands} are on the stack. */
  private record Assignable(Type type, int operands, Runnable load, Runnable store) {}

  private final Generator generator;
  private final Symbols symbols;
  private final Assembler code;

  Assignments(Generator generator) {
    this.generator = generator;
    symbols = generator.symbols;
    code = generator.code;
  }

  Type read(JCExpression tree) {
    Assignable place = locate(tree);
    place.load().run();
    return place.type();
  }

  Type assign(JCAssign tree, boolean keepValue) {
    Assignable place = locate(TreeInfo.skipParens(tree.lhs));
    generator.expressions.push(tree.rhs, place.type());
    return store(place, keepValue);
  }

  /** Generates a compound assignment. */
  Type update(JCAssignOp tree, boolean keepValue) {
    LocalVariable counter = counter(tree.lhs);
    if (counter != null
        && (tree.hasTag(Tag.PLUS_ASG) || tree.hasTag(Tag.MINUS_ASG))
        && tree.rhs.type.constValue() instanceof Integer amount
        && amount > Short.MIN_VALUE
        && amount <= Short.MAX_VALUE) {
      symbols.mention(tree.rhs);
      return increment(counter, tree.hasTag(Tag.PLUS_ASG) ? amount : -amount, false, keepValue);
    }
    Assignable place = locateAndLoad(tree.lhs);
    if (tree.operator.opcode == ByteCodes.string_add) {
      new Concatenation(generator).append(place.type(), tree.rhs);
    } else {
      Type operand = symbols.type(tree.operator.type.getParameterTypes().head);
      Numbers.convert(code, place.type(), operand);
      Type result = generator.expressions.applyOperator(tree.operator, tree.rhs);
      Numbers.convert(code, result, place.type());
    }
    return store(place, keepValue);
  }

  /** Generates {@code ++} or {@code --}. */
  Type step(JCUnary tree, boolean keepValue) {
    boolean up = tree.hasTag(Tag.PREINC) || tree.hasTag(Tag.POSTINC);
    boolean postfix = tree.getTag().isPostUnaryOp();
    LocalVariable counter = counter(tree.arg);
    if (counter != null) {
      return increment(counter, up ? 1 : -1, postfix, keepValue);
    }
    Assignable place = locateAndLoad(tree.arg);
    if (keepValue && postfix) {
      code.duplicateUnder(place.operands());
    }
    Type promoted = Numbers.typeOf(Numbers.convert(1, place.type()));
    code.push(Numbers.convert(1, promoted));
    code.plain(promoted.getOpcode(up ? Opcodes.IADD : Opcodes.ISUB), 2, promoted);
    Numbers.convert(code, promoted, place.type());
    return store(place, keepValue && !postfix);
  }

  /** Returns the local {@code int} that an expression names, or null. */
  private @Nullable LocalVariable counter(JCExpression tree) {
    if (TreeInfo.skipParens(tree) instanceof JCIdent name && isLocal(name.sym)) {
      LocalVariable variable = generator.variable(name.sym);
      return variable.type().getSort() == Type.INT ? variable : null;
    }
    return null;
  }

  private Type increment(LocalVariable counter, int amount, boolean postfix, boolean keepValue) {
    if (keepValue && postfix) {
      code.load(counter);
    }
    code.increment(counter, amount);
    if (keepValue && !postfix) {
      code.load(counter);
    }
    return Type.INT_TYPE;
  }

  private Type store(Assignable place, boolean keepValue) {
    if (keepValue) {
      code.duplicateUnder(place.operands());
    }
    place.store().run();
    return place.type();
  }

  private Assignable locateAndLoad(JCExpression tree) {
    Assignable place = locate(TreeInfo.skipParens(tree));
    if (place.operands() == 2) {
      code.duplicatePair();
    } else if (place.operands() == 1) {
      code.duplicateUnder(0);
    }
    place.load().run();
    return place;
  }

  private Assignable locate(JCExpression tree) {
    if (tree instanceof JCArrayAccess element) {
      Type array = generator.expressions.push(element.indexed);
      generator.expressions.push(element.index, Type.INT_TYPE);
      Type type = Type.getType(array.getDescriptor().substring(1));
      return new Assignable(
          type,
          2,
          () -> code.plain(type.getOpcode(Opcodes.IALOAD), 2, type),
          () -> code.plain(type.getOpcode(Opcodes.IASTORE), 3, Type.VOID_TYPE));
    }
    Symbol symbol = TreeInfo.symbol(tree);
    if (isLocal(symbol)) {
      LocalVariable variable = generator.variable(symbol);
      return new Assignable(
          variable.type(), 0, () -> code.load(variable), () -> code.store(variable));
    }
    var site = generator.expressions.calls().qualify(tree);
    boolean isStatic = Generator.isStatic(symbol);
    int operands = isStatic ? 0 : 1;
    Type type = symbols.type(symbol);
    FieldInsnNode get =
        symbols.field(isStatic ? Opcodes.GETSTATIC : Opcodes.GETFIELD, symbol, site);
    FieldInsnNode put = new FieldInsnNode(get.getOpcode() + 1, get.owner, get.name, get.desc);
    return new Assignable(
        type,
        operands,
        () -> code.plain(get, operands, type),
        () -> code.plain(put, operands + 1, Type.VOID_TYPE));
  }

  private static boolean isLocal(Symbol variable) {
    return !(variable.owner instanceof ClassSymbol);
  }
}
