package io.github.rodata.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the code of a method of {@link RandomBytecode}, whose parameters are an int and a long.
 */
final class RandomBody {
  static final String LOCK = "the lock of random bytecode";
  static final int MAX_STACK = 200;
  static final int MAX_LOCALS = 100;

  private static final Type TEXT = Type.getType(CharSequence.class);
  private static final Type ARRAY = Type.getType(int[].class);
  private static final List<Type> NUMBERS =
      List.of(Type.INT_TYPE, Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE);
  private static final List<String> CAUGHT =
      Arrays.asList("java/lang/ArithmeticException", "java/lang/RuntimeException", null);
  private static final int MAX_DEPTH = 4;

  private record Local(Type type, int slot) {}

  private final MethodVisitor out;
  private final Random random;
  private final int padding;
  private final List<Local> locals = new ArrayList<>();
  private final List<Label> anywhere = new ArrayList<>();
  private final Deque<Label> unplaced = new ArrayDeque<>();
  private final int fuel;
  private int nextSlot;
  private int line;
  private int budget;
  private int depth;

  /** How many things forbid jumps and returns: operands on the stack, locks and short variables. */
  private int obligations;

  private int operands;
  private boolean mayReturn;

  RandomBody(MethodVisitor out, Random random, int firstSlot, int padding) {
    this.out = out;
    this.random = random;
    this.padding = padding;
    nextSlot = firstSlot;
    allot(Type.INT_TYPE);
    allot(Type.LONG_TYPE);
    fuel = nextSlot++;
    out.visitIntInsn(Opcodes.BIPUSH, 60);
    out.visitVarInsn(Opcodes.ISTORE, fuel);
    out.visitIntInsn(Opcodes.BIPUSH, 4);
    out.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
    store(allot(ARRAY));
    out.visitLdcInsn("text");
    store(allot(TEXT));
    for (Type type : NUMBERS) {
      out.visitVarInsn(Opcodes.ILOAD, firstSlot);
      convert(Type.INT_TYPE, type);
      store(allot(type));
    }
  }

  private Local allot(Type type) {
    locals.add(new Local(type, nextSlot));
    nextSlot += type.getSize();
    return locals.get(locals.size() - 1);
  }

  private void store(Local local) {
    out.visitVarInsn(local.type().getOpcode(Opcodes.ISTORE), local.slot());
  }

  private <T> T any(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private Local any(Type type) {
    return any(locals.stream().filter(local -> local.type().equals(type)).toList());
  }

  private Label here() {
    Label label = new Label();
    out.visitLabel(label);
    return label;
  }

  /** Writes statements, among which any may jump to any other. */
  void statements(int count, boolean returns) {
    mayReturn = returns;
    anywhere.clear();
    IntStream.range(0, count / 8).forEach(unused -> anywhere.add(new Label()));
    unplaced.addAll(anywhere);
    for (budget = count; budget > 0; ) {
      statement();
    }
    while (!unplaced.isEmpty()) {
      out.visitLabel(unplaced.pop());
    }
    anywhere.clear();
    mayReturn = false;
  }

  private void block() {
    depth++;
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      statement();
    }
    depth--;
  }

  private void statement() {
    budget--;
    if (obligations == 0 && !unplaced.isEmpty() && random.nextInt(8) == 0) {
      out.visitLabel(unplaced.pop());
    }
    out.visitLineNumber(++line, here());
    switch (random.nextInt(depth < MAX_DEPTH && budget > 0 ? 18 : 9)) {
      case 0, 1, 2, 3 -> assign(any(locals));
      case 4 -> out.visitIincInsn(any(Type.INT_TYPE).slot(), random.nextInt(400) - 100);
      case 5, 6, 7 -> {
        expression(Type.LONG_TYPE);
        out.visitMethodInsn(Opcodes.INVOKESTATIC, RandomBytecode.NAME, "note", "(J)V", false);
      }
      case 8 -> leave();
      case 9, 10 -> choose(this::block, this::block);
      case 11, 12 -> select();
      case 13 -> loop();
      case 14, 15 -> guard();
      case 16 -> lock();
      default -> withShortVariable();
    }
    for (int i = 0; i < padding; i += 3) {
      out.visitIincInsn(fuel, 0);
    }
  }

  private void assign(Local local) {
    if (local.type().equals(ARRAY)) {
      element(local);
      expressionAbove(Type.INT_TYPE);
      out.visitInsn(Opcodes.IASTORE);
    } else {
      expression(local.type());
      store(local);
    }
  }

  private void element(Local array) {
    out.visitVarInsn(Opcodes.ALOAD, array.slot());
    expressionAbove(Type.INT_TYPE);
    out.visitInsn(Opcodes.ICONST_3);
    out.visitInsn(Opcodes.IAND);
  }

  private void jumpUnlessOneIn(int count, Label target) {
    expression(Type.INT_TYPE);
    out.visitIntInsn(Opcodes.BIPUSH, random.nextInt(100));
    out.visitInsn(Opcodes.IADD);
    out.visitIntInsn(Opcodes.BIPUSH, count);
    out.visitInsn(Opcodes.IREM);
    out.visitJumpInsn(Opcodes.IFNE, target);
  }

  private void jumpWhileFuelLasts(Label target) {
    out.visitIincInsn(fuel, -1);
    out.visitVarInsn(Opcodes.ILOAD, fuel);
    out.visitJumpInsn(Opcodes.IFGT, target);
  }

  private void leave() {
    Label end = new Label();
    int how = obligations > 0 ? 0 : random.nextInt(4);
    jumpUnlessOneIn(how > 1 ? 2 : 23, end);
    if (how > 1 && !anywhere.isEmpty()) {
      jumpWhileFuelLasts(any(anywhere));
    } else if (how == 1 && mayReturn) {
      expression(Type.LONG_TYPE);
      out.visitInsn(Opcodes.LRETURN);
    } else if (how == 0) {
      out.visitInsn(Opcodes.ACONST_NULL);
      out.visitInsn(Opcodes.ATHROW);
    }
    out.visitLabel(end);
  }

  private void choose(Runnable first, Runnable second) {
    Label other = new Label();
    Label end = new Label();
    jumpUnlessOneIn(2, other);
    first.run();
    out.visitJumpInsn(Opcodes.GOTO, end);
    out.visitLabel(other);
    second.run();
    out.visitLabel(end);
  }

  private void select() {
    int stride = random.nextBoolean() ? 1 : 3;
    int[] keys =
        IntStream.range(-1, 1 + random.nextInt(depth == 0 ? 30 : 5))
            .map(key -> key * stride)
            .toArray();
    List<Label> cases = Stream.generate(Label::new).limit(1 + keys.length * 2L / 3).toList();
    Label[] targets = Arrays.stream(keys).mapToObj(unused -> any(cases)).toArray(Label[]::new);
    Label end = new Label();
    Label otherwise = random.nextBoolean() ? end : any(cases);
    expression(Type.INT_TYPE);
    out.visitIntInsn(Opcodes.BIPUSH, keys.length * stride + 1);
    out.visitInsn(Opcodes.IREM);
    if (stride == 1) {
      out.visitTableSwitchInsn(keys[0], keys[keys.length - 1], otherwise, targets);
    } else {
      out.visitLookupSwitchInsn(otherwise, keys, targets);
    }
    depth++;
    for (Label each : cases) {
      if (each.equals(otherwise) || Arrays.asList(targets).contains(each)) {
        out.visitLabel(each);
        statement();
        if (random.nextInt(4) > 0) {
          out.visitJumpInsn(Opcodes.GOTO, end);
        }
      }
    }
    depth--;
    out.visitLabel(end);
  }

  private void loop() {
    Label start = here();
    Label end = new Label();
    block();
    jumpUnlessOneIn(2, end);
    jumpWhileFuelLasts(start);
    out.visitLabel(end);
  }

  /** A handler empties the stack, so there must be nothing on it. */
  private void guard() {
    if (operands > 0) {
      block();
      return;
    }
    Label start = here();
    block();
    out.visitInsn(Opcodes.NOP);
    Label end = here();
    Label after = new Label();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      out.visitJumpInsn(Opcodes.GOTO, after);
      out.visitTryCatchBlock(start, end, here(), any(CAUGHT));
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, "java/lang/Class", "getName", "()Ljava/lang/String;", false);
      store(any(TEXT));
      block();
    }
    out.visitLabel(after);
  }

  private void lock() {
    if (operands > 0) {
      block();
      return;
    }
    int slot = nextSlot++;
    out.visitLdcInsn(LOCK);
    out.visitInsn(Opcodes.DUP);
    out.visitVarInsn(Opcodes.ASTORE, slot);
    out.visitInsn(Opcodes.MONITORENTER);
    Label start = here();
    obligations++;
    block();
    obligations--;
    Label after = new Label();
    Label handler = new Label();
    out.visitTryCatchBlock(start, unlock(slot), handler, null);
    out.visitJumpInsn(Opcodes.GOTO, after);
    out.visitLabel(handler);
    out.visitTryCatchBlock(handler, unlock(slot), handler, null);
    out.visitInsn(Opcodes.ATHROW);
    out.visitLabel(after);
    nextSlot--;
  }

  private Label unlock(int slot) {
    out.visitVarInsn(Opcodes.ALOAD, slot);
    out.visitInsn(Opcodes.MONITOREXIT);
    return here();
  }

  private void withShortVariable() {
    Type type = random.nextBoolean() ? TEXT : any(NUMBERS);
    expression(type);
    store(allot(type));
    obligations++;
    block();
    obligations--;
    nextSlot = locals.remove(locals.size() - 1).slot();
  }

  /** Pushes a value while others wait on the stack. */
  void expressionAbove(Type type) {
    operands++;
    obligations++;
    if (depth < MAX_DEPTH && random.nextInt(12) == 0) {
      block();
    }
    expression(type);
    obligations--;
    operands--;
  }

  void expression(Type type) {
    int choice = depth > MAX_DEPTH ? 0 : random.nextInt(11);
    depth++;
    if (choice < 5) {
      out.visitVarInsn(type.getOpcode(Opcodes.ILOAD), any(type).slot());
    } else if (choice == 5) {
      choose(() -> expression(type), () -> expression(type));
    } else if (type.equals(TEXT)) {
      text(choice);
    } else if (choice < 9) {
      expression(type);
      expressionAbove(type);
      if (random.nextInt(4) == 0) {
        // Swaps the two, whatever their width.
        out.visitInsn(type.getSize() == 1 ? Opcodes.DUP_X1 : Opcodes.DUP2_X2);
        out.visitInsn(type.getSize() == 1 ? Opcodes.POP : Opcodes.POP2);
      }
      int operator =
          random.nextInt(30) == 0
              ? Opcodes.IDIV
              : any(List.of(Opcodes.IADD, Opcodes.ISUB, Opcodes.IMUL));
      out.visitInsn(type.getOpcode(operator));
    } else {
      convert(otherNumber(), type);
    }
    depth--;
  }

  private Type otherNumber() {
    switch (random.nextInt(4)) {
      case 0 -> {
        expression(TEXT);
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, TEXT.getInternalName(), "length", "()I", true);
      }
      case 1 -> {
        element(any(ARRAY));
        out.visitInsn(Opcodes.IALOAD);
      }
      case 2 -> out.visitLdcInsn(random.nextInt());
      default -> {
        Type type = any(NUMBERS);
        expression(type);
        return type;
      }
    }
    return Type.INT_TYPE;
  }

  private void text(int choice) {
    if (choice == 6 && random.nextInt(4) == 0) {
      out.visitInsn(Opcodes.ACONST_NULL);
    } else if (choice < 9) {
      out.visitLdcInsn("x".repeat(random.nextInt(9)));
    } else {
      out.visitTypeInsn(Opcodes.NEW, "java/lang/StringBuilder");
      out.visitInsn(Opcodes.DUP);
      expressionAbove(TEXT);
      out.visitMethodInsn(
          Opcodes.INVOKESPECIAL, "java/lang/StringBuilder", "<init>", "(" + TEXT + ")V", false);
    }
  }

  private void convert(Type from, Type to) {
    int row = from.getOpcode(Opcodes.ILOAD) - Opcodes.ILOAD;
    int column = to.getOpcode(Opcodes.ILOAD) - Opcodes.ILOAD;
    if (row != column) {
      out.visitInsn(Opcodes.I2L + 3 * row + (column > row ? column - 1 : column));
    }
  }
}
