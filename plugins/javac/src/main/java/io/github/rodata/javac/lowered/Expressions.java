package io.github.rodata.javac.lowered;

import static io.github.rodata.javac.lowered.Symbols.OBJECT;
import static java.util.Objects.requireNonNull;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.DynamicVarSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.jvm.ByteCodes;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCArrayAccess;
import com.sun.tools.javac.tree.JCTree.JCAssign;
import com.sun.tools.javac.tree.JCTree.JCAssignOp;
import com.sun.tools.javac.tree.JCTree.JCBinary;
import com.sun.tools.javac.tree.JCTree.JCConditional;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCFieldAccess;
import com.sun.tools.javac.tree.JCTree.JCIdent;
import com.sun.tools.javac.tree.JCTree.JCInstanceOf;
import com.sun.tools.javac.tree.JCTree.JCLiteral;
import com.sun.tools.javac.tree.JCTree.JCMethodInvocation;
import com.sun.tools.javac.tree.JCTree.JCNewArray;
import com.sun.tools.javac.tree.JCTree.JCNewClass;
import com.sun.tools.javac.tree.JCTree.JCParens;
import com.sun.tools.javac.tree.JCTree.JCSwitchExpression;
import com.sun.tools.javac.tree.JCTree.JCTypeCast;
import com.sun.tools.javac.tree.JCTree.JCUnary;
import com.sun.tools.javac.tree.JCTree.LetExpr;
import com.sun.tools.javac.tree.TreeInfo;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.Numbers;
import io.github.rodata.javac.code.Target;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Generates expressions. */
final class Expressions {
  private final Generator generator;
  private final Symbols symbols;
  private final Assembler code;
  private final Assignments assignments;
  private final Calls calls;
  private final ArrayCreation arrays;

  Expressions(Generator generator) {
    this.generator = generator;
    symbols = generator.symbols;
    code = generator.code;
    assignments = new Assignments(generator);
    calls = new Calls(generator);
    arrays = new ArrayCreation(generator);
  }

  /** Pushes the value of an expression, converted if {@code wanted} is a primitive type. */
  void push(JCExpression tree, Type wanted) {
    if (!code.reachable()) {
      return;
    }
    Object constant = tree.type.constValue();
    if (constant == null) {
      Numbers.convert(code, evaluate(tree, wanted), wanted);
      return;
    }
    if (!(tree instanceof JCLiteral)) {
      symbols.mention(tree);
    }
    if (TreeInfo.symbol(tree) instanceof DynamicVarSymbol dynamic) {
      Numbers.convert(code, pushDynamic(dynamic), wanted);
    } else if (constant instanceof Number number && Numbers.isPrimitive(wanted)) {
      code.push(Numbers.convert(number, wanted));
    } else {
      code.push(constant);
    }
  }

  /** Pushes the value of an expression as it is, and returns its type. */
  Type push(JCExpression tree) {
    Type type = symbols.type(tree.type);
    push(tree, type);
    return type;
  }

  /** Evaluates an expression for its effects alone. */
  void discard(JCExpression tree) {
    if (tree instanceof JCAssign assignment) {
      assignments.assign(assignment, false);
    } else if (tree instanceof JCAssignOp assignment) {
      assignments.update(assignment, false);
    } else if (tree instanceof JCUnary step && step.getTag().isIncOrDecUnaryOp()) {
      assignments.step(step, false);
    } else if (evaluate(tree, symbols.type(tree.type)).getSort() != Type.VOID) {
      code.pop();
    }
  }

  /** Pushes a value that is no constant, and returns its type. */
  private Type evaluate(JCExpression tree, Type wanted) {
    return switch (tree.getTag()) {
      case PARENS -> push(((JCParens) tree).expr);
      case LITERAL -> literal((JCLiteral) tree);
      case IDENT -> identifier((JCIdent) tree);
      case SELECT -> select((JCFieldAccess) tree);
      case INDEXED -> assignments.read((JCArrayAccess) tree);
      case APPLY -> calls.invoke((JCMethodInvocation) tree);
      case NEWCLASS -> calls.construct((JCNewClass) tree);
      case NEWARRAY -> arrays.create((JCNewArray) tree);
      case ASSIGN -> assignments.assign((JCAssign) tree, true);
      case PREINC, PREDEC, POSTINC, POSTDEC -> assignments.step((JCUnary) tree, true);
      case POS, NEG, COMPL, NULLCHK -> unary((JCUnary) tree);
      case NOT, AND, OR, EQ, NE, LT, GT, LE, GE -> truthValue(tree);
      case TYPECAST -> cast((JCTypeCast) tree);
      case TYPETEST -> test((JCInstanceOf) tree);
      case CONDEXPR -> conditional((JCConditional) tree, common(tree, wanted));
      case SWITCH_EXPRESSION -> {
        Type type = common(tree, wanted);
        generator.switchExpressions.push((JCSwitchExpression) tree, type);
        yield type;
      }
      case LETEXPR -> {
        generator.statements.generate(((LetExpr) tree).defs);
        yield push(((LetExpr) tree).expr);
      }
      default -> operation(tree);
    };
  }

  private Type operation(JCExpression tree) {
    if (tree instanceof JCAssignOp assignment) {
      return assignments.update(assignment, true);
    }
    if (!(tree instanceof JCBinary binary)) {
      throw new IllegalArgumentException("unknown expression " + tree.getTag());
    }
    if (binary.operator.opcode == ByteCodes.string_add) {
      return new Concatenation(generator).of(binary);
    }
    push(binary.lhs, symbols.type(binary.operator.type.getParameterTypes().head));
    return applyOperator(binary.operator, binary.rhs);
  }

  /** Applies an arithmetic operator to the value on the stack and a right operand. */
  Type applyOperator(Symbol.OperatorSymbol operator, JCExpression right) {
    int opcode = operator.opcode;
    if (opcode >= ByteCodes.ishll && opcode <= ByteCodes.lushrl) {
      // These are javac's own codes for a shift by a long.
      opcode += ByteCodes.ishl - ByteCodes.ishll;
      push(right, Type.INT_TYPE);
    } else {
      push(right, symbols.type(operator.type.getParameterTypes().last()));
    }
    Type result = symbols.type(operator.type.getReturnType());
    code.plain(opcode, 2, result);
    return result;
  }

  /** Returns the type in which the branches of an expression meet. */
  private Type common(JCExpression tree, Type wanted) {
    return Numbers.isPrimitive(wanted) ? wanted : symbols.type(tree.type);
  }

  private Type literal(JCLiteral tree) {
    if (tree.type.hasTag(TypeTag.BOT)) {
      code.pushNull();
    } else {
      code.push(tree.value);
    }
    return symbols.type(tree.type);
  }

  private Type identifier(JCIdent tree) {
    if (Calls.isSelf(tree.name)) {
      code.load(generator.self());
      return generator.self().type();
    }
    return tree.sym instanceof DynamicVarSymbol dynamic
        ? pushDynamic(dynamic)
        : assignments.read(tree);
  }

  private Type pushDynamic(DynamicVarSymbol constant) {
    Type type = symbols.type(constant);
    code.plain(new LdcInsnNode(symbols.constant(constant)), 0, type);
    return type;
  }

  private Type select(JCFieldAccess tree) {
    if (tree.name.contentEquals("class")) {
      Type type = Type.getType(Class.class);
      code.plain(new LdcInsnNode(symbols.type(tree.selected.type)), 0, type);
      return type;
    }
    if (symbols.isArrayLength(tree.sym)) {
      push(tree.selected);
      code.plain(Opcodes.ARRAYLENGTH, 1, Type.INT_TYPE);
      return Type.INT_TYPE;
    }
    Object constant = ((VarSymbol) tree.sym).getConstValue();
    if (constant == null) {
      return assignments.read(tree);
    }
    calls.qualify(tree);
    if (!Generator.isStatic(tree.sym)) {
      requireNonNull(tree.selected);
    }
    code.push(constant);
    return symbols.type(tree.sym);
  }

  private void requireNonNull(JCTree position) {
    generator.line(position.pos);
    String descriptor = Type.getMethodDescriptor(OBJECT, OBJECT);
    code.plain(
        new MethodInsnNode(Opcodes.INVOKESTATIC, "java/util/Objects", "requireNonNull", descriptor),
        1,
        OBJECT);
    code.pop();
  }

  private Type unary(JCUnary tree) {
    Type type = symbols.type(tree.operator.type.getParameterTypes().head);
    push(tree.arg, type);
    switch (tree.getTag()) {
      case NEG -> code.plain(type.getOpcode(Opcodes.INEG), 1, type);
      case COMPL -> {
        code.push(Numbers.convert(-1, type));
        code.plain(type.getOpcode(Opcodes.IXOR), 2, type);
      }
      case NULLCHK -> {
        code.duplicateUnder(0);
        requireNonNull(tree);
      }
      default -> {}
    }
    return type;
  }

  private Type cast(JCTypeCast tree) {
    Type type = symbols.type(tree.clazz.type);
    push(tree.expr, type);
    if (!Numbers.isPrimitive(type)
        && !symbols.types().isSameType(tree.expr.type, tree.clazz.type)
        && symbols.types().asSuper(tree.expr.type, tree.clazz.type.tsym) == null) {
      code.plain(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()), 1, type);
    }
    return type;
  }

  private Type test(JCInstanceOf tree) {
    push(tree.expr);
    String type = symbols.type(tree.pattern.type).getInternalName();
    code.plain(new TypeInsnNode(Opcodes.INSTANCEOF, type), 1, Type.BOOLEAN_TYPE);
    return Type.BOOLEAN_TYPE;
  }

  private Type conditional(JCConditional tree, Type type) {
    Target otherwise = new Target();
    Target end = new Target();
    generator.line(tree.cond.pos);
    branch(tree.cond, false, otherwise);
    pushBranch(tree.truepart, tree, type);
    code.jump(end);
    code.place(otherwise);
    pushBranch(tree.falsepart, tree, type);
    code.place(end);
    return type;
  }

  private void pushBranch(JCExpression branch, JCConditional whole, Type type) {
    if (code.reachable()) {
      generator.line(branch.pos);
    }
    push(branch, type);
    if (!whole.type.hasTag(TypeTag.BOT)) {
      code.widen(type);
    }
  }

  private Type truthValue(JCExpression condition) {
    Target otherwise = new Target();
    Target end = new Target();
    branch(condition, false, otherwise);
    code.push(1);
    code.jump(end);
    code.place(otherwise);
    code.push(0);
    code.place(end);
    return Type.BOOLEAN_TYPE;
  }

  /** Jumps to {@code target} if a condition has the value {@code when}. */
  void branch(JCExpression condition, boolean when, Target target) {
    if (!code.reachable()) {
      return;
    }
    JCExpression tree = TreeInfo.skipParens(condition);
    if (tree.type.constValue() instanceof Integer value) {
      symbols.mention(tree);
      if ((value != 0) == when) {
        code.jump(target);
      }
      return;
    }
    switch (tree.getTag()) {
      case NOT -> branch(((JCUnary) tree).arg, !when, target);
      case AND, OR -> {
        boolean decisive = tree.hasTag(JCTree.Tag.OR);
        Target end = new Target();
        branch(((JCBinary) tree).lhs, decisive, decisive == when ? target : end);
        branch(((JCBinary) tree).rhs, when, target);
        code.place(end);
      }
      case EQ, NE, LT, GT, LE, GE -> jump(compare((JCBinary) tree), when, target);
      case CONDEXPR -> choose((JCConditional) tree, when, target);
      case SWITCH_EXPRESSION ->
          generator.switchExpressions.branch((JCSwitchExpression) tree, when, target);
      default -> {
        if (tree instanceof LetExpr let && let.needsCond) {
          generator.statements.generate(let.defs);
          branch(let.expr, when, target);
        } else {
          push(tree, Type.BOOLEAN_TYPE);
          jump(Opcodes.IFNE, when, target);
        }
      }
    }
  }

  /** As a condition, {@code ?:} starts no line of its own. */
  private void choose(JCConditional tree, boolean when, Target target) {
    Target otherwise = new Target();
    Target end = new Target();
    branch(tree.cond, false, otherwise);
    branch(tree.truepart, when, target);
    code.jump(end);
    code.place(otherwise);
    branch(tree.falsepart, when, target);
    code.place(end);
  }

  /** Pushes the operands of a comparison, and returns the jump that is taken if it holds. */
  private int compare(JCBinary tree) {
    int opcode = tree.operator.opcode;
    push(tree.lhs, symbols.type(tree.operator.type.getParameterTypes().head));
    if (opcode >= Opcodes.IF_ICMPEQ
        && opcode <= Opcodes.IF_ICMPLE
        && tree.rhs instanceof JCLiteral literal
        && Integer.valueOf(0).equals(literal.value)) {
      return opcode + Opcodes.IFEQ - Opcodes.IF_ICMPEQ;
    }
    if ((opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE) && TreeInfo.isNull(tree.rhs)) {
      return opcode + Opcodes.IFNULL - Opcodes.IF_ACMPEQ;
    }
    push(tree.rhs, symbols.type(tree.operator.type.getParameterTypes().last()));
    // For wide and floating-point operands, javac packs the comparison above the jump.
    if (opcode >> ByteCodes.preShift != 0) {
      code.plain(opcode >> ByteCodes.preShift, 2, Type.INT_TYPE);
    }
    return opcode & 0xFF;
  }

  private void jump(int opcode, boolean when, Target target) {
    int opposite = opcode >= Opcodes.IFNULL ? opcode ^ 1 : ((opcode + 1) ^ 1) - 1;
    code.jump(when ? opcode : opposite, target);
  }

  Calls calls() {
    return calls;
  }
}
