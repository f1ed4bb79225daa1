package io.github.rodata.javac.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Builds a {@link MethodCode}, tracking the operand stack and dropping what cannot be reached. */
public final class Assembler {
  private static final int MAX_LINE = 65_535;

  private final List<Instruction> instructions = new ArrayList<>();
  private final BitSet glued = new BitSet();
  private final int methodLimit;

  /** Null while the code cannot be reached. */
  private @Nullable Operands stack = Operands.EMPTY;

  private @Nullable Catch catches;
  private @Nullable Monitor monitor;
  private int line;
  private int nextLine;
  private int lastAnchored = -1;
  private int constructedAt;

  public Assembler(int methodLimit, boolean isConstructor) {
    this.methodLimit = methodLimit;
    constructedAt = isConstructor ? Integer.MAX_VALUE : 0;
  }

  public MethodCode finish(
      String name, String descriptor, @Nullable Variable self, List<Variable> parameters) {
    return new MethodCode(name, descriptor, self, parameters, instructions, glued, constructedAt);
  }

  /** Returns how many instructions may be glued together and still leave room in a method. */
  public int maxGlued() {
    return Math.min(methodLimit / 8, 1000);
  }

  int methodLimit() {
    return methodLimit;
  }

  public boolean reachable() {
    return stack != null;
  }

  public boolean constructed() {
    return constructedAt <= position();
  }

  public int position() {
    return instructions.size();
  }

  /** Sets the line of what follows. A class file cannot name one past 65,535, so that gets 0. */
  public void line(int number) {
    nextLine = number <= MAX_LINE ? number : 0;
  }

  /** Takes back a line that no instruction has got yet. */
  public void forgetLine() {
    nextLine = line;
  }

  public @Nullable Catch catches() {
    return catches;
  }

  public void catches(@Nullable Catch first) {
    catches = first;
  }

  public @Nullable Monitor monitor() {
    return monitor;
  }

  public void monitor(@Nullable Monitor innermost) {
    monitor = innermost;
  }

  private void add(Op op, int pops, Value... pushes) {
    if (stack == null) {
      return;
    }
    line = nextLine;
    Instruction instruction = new Instruction(op, stack, catches, line);
    instructions.add(instruction);
    for (Catch each = catches; each != null && !each.used; each = each.next()) {
      each.used = true;
      each.handler().stack = Operands.EMPTY.push(Value.of(Catch.THROWABLE));
    }
    Operands after = stack.pop(pops);
    for (Value value : pushes) {
      after = after.push(value);
    }
    for (Target target : op.targets()) {
      arrive(target, after);
    }
    stack = instruction.continues() ? after : null;
  }

  /** Adds an instruction that takes {@code pops} values and gives one of a type, unless void. */
  public void plain(AbstractInsnNode node, int pops, Type result) {
    if (result.getSort() == Type.VOID) {
      add(new Op.Plain(node), pops);
    } else {
      add(new Op.Plain(node), pops, Value.of(result));
    }
  }

  public void plain(int opcode, int pops, Type result) {
    plain(new InsnNode(opcode), pops, result);
  }

  public void pushNull() {
    add(new Op.Plain(new InsnNode(Opcodes.ACONST_NULL)), 0, new Value.Null());
  }

  /** Pushes a string, or an {@code Integer}, {@code Long}, {@code Float} or {@code Double}. */
  public void push(Object constant) {
    Type type = Numbers.typeOf(constant);
    int opcode = Numbers.opcodeThatPushes(constant);
    if (opcode == Opcodes.LDC) {
      add(new Op.Constant(constant), 0, Value.of(type));
    } else if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
      plain(new IntInsnNode(opcode, (Integer) constant), 0, type);
    } else {
      plain(opcode, 0, type);
    }
  }

  public void pushCopy(Object array) {
    add(new Op.Data(array), 0, Value.of(Type.getType(array.getClass())));
  }

  public void load(Variable variable) {
    add(new Op.Load(variable), 0, Value.of(variable.type()));
  }

  public void store(Variable variable) {
    add(new Op.Store(variable), 1);
  }

  public void increment(Variable variable, int amount) {
    add(new Op.Increment(variable, amount), 0);
  }

  public void pop() {
    if (stack != null) {
      plain(stack.top().words() == 2 ? Opcodes.POP2 : Opcodes.POP, 1, Type.VOID_TYPE);
    }
  }

  /** Copies the top value to under the {@code skipped} values below it, each of one word. */
  public void duplicateUnder(int skipped) {
    if (stack != null) {
      Value[] pushes = new Value[skipped + 2];
      pushes[0] = stack.top();
      for (int i = 0; i <= skipped; i++) {
        pushes[skipped + 1 - i] = stack.pop(i).top();
      }
      int opcode = (stack.top().words() == 2 ? Opcodes.DUP2 : Opcodes.DUP) + skipped;
      add(new Op.Plain(new InsnNode(opcode)), skipped + 1, pushes);
    }
  }

  /** Copies the top two values, each of one word. */
  public void duplicatePair() {
    if (stack != null) {
      add(new Op.Plain(new InsnNode(Opcodes.DUP2)), 0, stack.pop(1).top(), stack.top());
    }
  }

  /** Takes the top value as one of a wider type, so that paths can meet. */
  public void widen(Type type) {
    if (stack != null) {
      stack = stack.pop(1).push(Value.of(type));
    }
  }

  /** Adds a {@code new}, and returns its position. */
  public int allocate(Type type) {
    int start = position();
    Op allocation = new Op.Plain(new TypeInsnNode(Opcodes.NEW, type.getInternalName()));
    add(allocation, 0, new Value.Unconstructed(start));
    return start;
  }

  /** Keeps the instructions from {@code start} to here in one method. */
  public void glue(int start) {
    if (start < position()) {
      glued.set(start + 1, position());
    }
  }

  public void pushReceiver() {
    add(new Op.Receiver(true), 0, new Value.Receiver());
  }

  public void anchored(AbstractInsnNode node, int operands) {
    if (reachable()) {
      lastAnchored = position();
      add(new Op.Anchored(node, operands, monitor), operands);
      if (node.getOpcode() == Opcodes.INVOKESPECIAL) {
        constructedAt = position();
      }
    }
  }

  /** Locks the object on the stack. */
  public Monitor enter() {
    Monitor entered = new Monitor(monitor);
    add(new Op.Lock(entered, true), 1);
    monitor = entered;
    return entered;
  }

  /** Unlocks the object on the stack, on one of the ways out of the statement. */
  public void exit(Monitor held) {
    add(new Op.Lock(held, false), 1);
  }

  /** Ends the statement that began at {@code start}. A short one is never cut. */
  public void close(Monitor held, int start) {
    if (lastAnchored >= start || position() - start > maxGlued()) {
      held.anchored = true;
      lastAnchored = position() - 1;
    } else {
      glue(start);
    }
  }

  public void returnFromMethod() {
    add(new Op.Return(), 0);
  }

  public void throwTop() {
    if (reachable()) {
      plain(Opcodes.ATHROW, 1, Type.VOID_TYPE);
      // Lombok finds its "throw sneakyThrow(e)" by these two instructions.
      if (instructions.get(position() - 2).op() instanceof Op.Plain plain
          && plain.node().getOpcode() == Opcodes.INVOKESTATIC) {
        glue(position() - 2);
      }
    }
  }

  public void jump(Target target) {
    jump(Opcodes.GOTO, target);
  }

  public void jump(int opcode, Target target) {
    boolean compares = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    add(new Op.Jump(opcode, target), opcode == Opcodes.GOTO ? 0 : compares ? 2 : 1);
  }

  void select(SortedMap<Integer, Target> cases, Target otherwise) {
    add(new Op.Switch(cases, otherwise), 1);
  }

  public void place(Target target) {
    target.index = position();
    if (stack != null) {
      arrive(target, stack);
    }
    stack = target.stack;
  }

  /** Places a handler, which finds an exception of this type on the stack. */
  public void placeHandler(Target handler, Type exception) {
    place(handler);
    widen(exception);
  }

  private static void arrive(Target target, Operands stack) {
    if (target.stack == null) {
      target.stack = stack;
    } else if (target.stack.depth() != stack.depth()) {
      throw new IllegalStateException("paths meet with different stacks");
    }
  }

  /**
   * Empties the stack, which a handler would lose, and returns the action that fills it again. It
   * must not hold an unconstructed object.
   */
  public Runnable stash() {
    List<Runnable> restores = new ArrayList<>();
    while (stack != null && stack.depth() > 0) {
      Value value = stack.top();
      if (value instanceof Value.Receiver) {
        add(new Op.Receiver(false), 1);
        restores.add(this::pushReceiver);
      } else if (value instanceof Value.Null) {
        pop();
        restores.add(this::pushNull);
      } else {
        Variable saved = new Variable(((Value.Typed) value).type(), null);
        store(saved);
        restores.add(() -> load(saved));
      }
    }
    return () -> {
      for (int i = restores.size() - 1; i >= 0; i--) {
        restores.get(i).run();
      }
    };
  }
}
