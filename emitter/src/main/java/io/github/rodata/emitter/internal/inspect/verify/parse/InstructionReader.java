package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Decodes bytecode (JVMS 6.5), and checks the static constraints on operands (JVMS 4.9.1). */
record InstructionReader(Cursor in, ConstantPool pool, int version) {
  private static final int LDC_W = 19;
  private static final int LDC2_W = 20;
  private static final int ILOAD_0 = 26;
  private static final int ALOAD_3 = 45;
  private static final int ISTORE_0 = 59;
  private static final int ASTORE_3 = 78;
  private static final int WIDE = 196;
  private static final int GOTO_W = 200;
  private static final int JSR_W = 201;

  Instruction next() {
    int at = in.offset();
    int opcode = in.u1();
    if (opcode >= ILOAD_0 && opcode <= ALOAD_3) {
      return numbers(at, Opcodes.ILOAD + (opcode - ILOAD_0) / 4, (opcode - ILOAD_0) % 4);
    }
    if (opcode >= ISTORE_0 && opcode <= ASTORE_3) {
      return numbers(at, Opcodes.ISTORE + (opcode - ISTORE_0) / 4, (opcode - ISTORE_0) % 4);
    }
    if (hasLocal(opcode)) {
      return opcode == Opcodes.IINC
          ? numbers(at, opcode, in.u1(), (int) (byte) in.u1())
          : numbers(at, opcode, in.u1());
    }
    if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.JSR)
        || opcode == Opcodes.IFNULL
        || opcode == Opcodes.IFNONNULL) {
      return jump(at, opcode, (short) in.u2());
    }
    return switch (opcode) {
      case Opcodes.BIPUSH, Opcodes.NEWARRAY -> numbers(at, opcode, (int) (byte) in.u1());
      case Opcodes.SIPUSH -> numbers(at, opcode, (int) (short) in.u2());
      case Opcodes.LDC, LDC_W, LDC2_W -> load(at, opcode);
      case Opcodes.GETSTATIC, Opcodes.PUTSTATIC, Opcodes.GETFIELD, Opcodes.PUTFIELD ->
          constant(at, opcode, pool.get(in.u2(), Tag.FIELD));
      case Opcodes.INVOKEVIRTUAL -> constant(at, opcode, pool.get(in.u2(), Tag.METHOD));
      case Opcodes.INVOKESPECIAL, Opcodes.INVOKESTATIC -> {
        PoolEntry method = pool.get(in.u2());
        require(
            method.tag() == Tag.METHOD || method.tag() == Tag.INTERFACE_METHOD,
            "it calls a pool entry that is no method");
        yield constant(at, opcode, method);
      }
      case Opcodes.INVOKEINTERFACE -> {
        PoolEntry.Reference method = (PoolEntry.Reference) pool.get(in.u2(), Tag.INTERFACE_METHOD);
        int slots = 1 + Descriptors.slots(Descriptors.parameters(method.descriptor()));
        require(in.u1() == slots && in.u1() == 0, "an invokeinterface miscounts its arguments");
        yield constant(at, opcode, method);
      }
      case Opcodes.INVOKEDYNAMIC -> {
        PoolEntry site = pool.get(in.u2(), Tag.INVOKE_DYNAMIC);
        require(in.u2() == 0, "an invokedynamic does not end in zeros");
        yield constant(at, opcode, site);
      }
      case Opcodes.NEW, Opcodes.ANEWARRAY, Opcodes.CHECKCAST, Opcodes.INSTANCEOF ->
          constant(at, opcode, pool.get(in.u2(), Tag.CLASS));
      case Opcodes.MULTIANEWARRAY ->
          new Instruction(at, opcode, pool.get(in.u2(), Tag.CLASS), List.of(in.u1()), List.of());
      case Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH -> choice(at, opcode);
      case GOTO_W, JSR_W -> jump(at, opcode == GOTO_W ? Opcodes.GOTO : Opcodes.JSR, in.s4());
      case WIDE -> wide(at, in.u1());
      default -> {
        require(opcode < GOTO_W, "its code has an unknown opcode");
        yield new Instruction(at, opcode, null, List.of(), List.of());
      }
    };
  }

  static boolean hasLocal(int opcode) {
    return (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD)
        || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE)
        || opcode == Opcodes.IINC
        || opcode == Opcodes.RET;
  }

  static int slots(PoolEntry loadable) {
    if (loadable instanceof PoolEntry.Dynamic dynamic) {
      return Descriptors.slots(dynamic.descriptor());
    }
    return loadable.tag() == Tag.LONG || loadable.tag() == Tag.DOUBLE ? 2 : 1;
  }

  private Instruction load(int at, int opcode) {
    PoolEntry value = pool.loadable(opcode == Opcodes.LDC ? in.u1() : in.u2());
    require((slots(value) == 2) == (opcode == LDC2_W), "an ldc does not fit its constant");
    return constant(at, Opcodes.LDC, value);
  }

  private Instruction wide(int at, int opcode) {
    require(hasLocal(opcode), "a wide has no instruction to widen");
    return opcode == Opcodes.IINC
        ? numbers(at, opcode, in.u2(), (int) (short) in.u2())
        : numbers(at, opcode, in.u2());
  }

  private Instruction choice(int at, int opcode) {
    while (in.offset() % 4 != 0) {
      require(in.u1() == 0 || version >= Opcodes.V1_7, "a switch is not padded with zeros");
    }
    List<Integer> targets = new ArrayList<>(List.of(at + in.s4()));
    List<Integer> keys = new ArrayList<>();
    boolean table = opcode == Opcodes.TABLESWITCH;
    int low = table ? in.s4() : 0;
    long count = table ? (long) in.s4() - low + 1 : in.s4();
    require(count >= (table ? 1 : 0), "a switch has a negative size");
    for (long i = 0; i < count; i++) {
      keys.add(table ? (int) (low + i) : in.s4());
      targets.add(at + in.s4());
    }
    return new Instruction(at, opcode, null, keys, targets);
  }

  private static Instruction numbers(int at, int opcode, Integer... numbers) {
    return new Instruction(at, opcode, null, List.of(numbers), List.of());
  }

  private static Instruction constant(int at, int opcode, PoolEntry constant) {
    return new Instruction(at, opcode, constant, List.of(), List.of());
  }

  private static Instruction jump(int at, int opcode, int distance) {
    return new Instruction(at, opcode, null, List.of(), List.of(at + distance));
  }
}
