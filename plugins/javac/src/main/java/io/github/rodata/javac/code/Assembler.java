package io.github.rodata.javac.code;

import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds a method's code, tracking the operand stack and dropping what cannot be reached. */
public final class Assembler {

  private final MethodNode method = new MethodNode();
  private final InsnList code = method.instructions;
  private final Frames frames = new Frames();
  private final boolean isConstructor;
  private List<Target> placed = new ArrayList<>();

  /** Null while the code cannot be reached. */
  private @Nullable OperandStack stack = OperandStack.EMPTY;

  private @Nullable LocalVariable scope;
  private @Nullable LocalVariable parameters;
  private @Nullable CatchChain catches;
  private @Nullable CatchChain openCatches;
  private LabelNode openSince = new LabelNode();
  private boolean constructed;
  private int line;
  private int nextLine;

  public Assembler(boolean isConstructor) {
    this.isConstructor = isConstructor;
    constructed = !isConstructor;
    method.tryCatchBlocks = new ArrayList<>();
    method.localVariables = new ArrayList<>();
  }

  /** Says that the variables so far are the parameters. */
  public void startBody() {
    parameters = scope;
  }

  /** Returns a method that has only code, in a form that {@code Splitter.fit} must write anew. */
  public MethodNode finish() {
    closeCatches();
    release(null);
    method.localVariables.sort(Comparator.comparingInt(row -> row.index));
    frames.insertInto(code, parameters, isConstructor);
    return method;
  }

  public boolean reachable() {
    return stack != null;
  }

  /** Sets the line of what follows. A class file cannot name one past 65,535, so that gets 0. */
  public void line(int number) {
    nextLine = number <= JvmLimits.LINE_NUMBER ? number : 0;
  }

  /** Takes back a line that no instruction has got yet. */
  public void forgetLine() {
    nextLine = line;
  }

  public @Nullable CatchChain catches() {
    return catches;
  }

  public void catches(@Nullable CatchChain first) {
    catches = first;
  }

  /** Starts the scope of a variable. A debugger shows it if it has a name. */
  public LocalVariable declare(Type type, @Nullable String debugName) {
    return declare(type, OperandStack.frameType(type), debugName);
  }

  private LocalVariable declare(Type type, Object frameType, @Nullable String debugName) {
    scope =
        new LocalVariable(
            scope, type, frameType, debugName == null ? openSince : here(), debugName);
    return scope;
  }

  /** Returns the innermost variable, for {@link #release}. */
  public @Nullable LocalVariable scope() {
    return scope;
  }

  /** Ends the scopes of the variables that were declared after this one. */
  public void release(@Nullable LocalVariable last) {
    for (; scope != null && !scope.equals(last); scope = scope.outer) {
      if (scope.debugName != null) {
        String descriptor = scope.type().getDescriptor();
        method.localVariables.add(
            new LocalVariableNode(
                scope.debugName, descriptor, null, scope.start, here(), scope.slot));
      }
    }
  }

  private LabelNode here() {
    if (!(code.getLast() instanceof LabelNode)) {
      code.add(new LabelNode());
    }
    return (LabelNode) code.getLast();
  }

  private void add(AbstractInsnNode insn, int pops, Object... pushes) {
    if (stack == null) {
      return;
    }
    if (!Objects.equals(catches, openCatches)) {
      closeCatches();
    }
    if (line != nextLine) {
      line = nextLine;
      code.add(new LineNumberNode(line, here()));
    }
    code.add(insn);
    if (!placed.isEmpty()) {
      frames.add(placed, insn, scope, stack, constructed);
      placed = new ArrayList<>();
    }
    stack = stack.pop(pops);
    for (Object type : pushes) {
      stack = stack.push(type);
    }
  }

  /**
   * Writes the rows for the handlers of the code so far, and starts a range for the current ones.
   */
  private void closeCatches() {
    LabelNode end = here();
    for (CatchChain each = openCatches; each != null; each = each.next()) {
      Type type = each.type();
      String name = type == null ? null : type.getInternalName();
      method.tryCatchBlocks.add(new TryCatchBlockNode(openSince, end, each.handler().label, name));
    }
    openSince = end;
    openCatches = catches;
    for (CatchChain each = catches; each != null; each = each.next()) {
      jumpTo(each.handler(), OperandStack.EMPTY.push(CatchChain.THROWABLE.getInternalName()));
    }
  }

  /** Adds an instruction that takes {@code pops} values and gives one of a type, unless void. */
  public void plain(AbstractInsnNode node, int pops, Type result) {
    if (result.getSort() == Type.VOID) {
      add(node, pops);
    } else {
      add(node, pops, OperandStack.frameType(result));
    }
  }

  public void plain(int opcode, int pops, Type result) {
    plain(new InsnNode(opcode), pops, result);
  }

  /** Adds straight code that gives one value. */
  public void produce(InsnList straight, Type result) {
    for (AbstractInsnNode insn : straight.toArray()) {
      straight.remove(insn);
      plain(insn, 0, straight.size() == 0 ? result : Type.VOID_TYPE);
    }
  }

  public void pushNull() {
    add(new InsnNode(Opcodes.ACONST_NULL), 0, Opcodes.NULL);
  }

  /** Pushes a string, or an {@code Integer}, {@code Long}, {@code Float} or {@code Double}. */
  public void push(Object constant) {
    Type type = Numbers.typeOf(constant);
    int opcode = Numbers.opcodeThatPushes(constant);
    if (opcode == Opcodes.LDC) {
      plain(new LdcInsnNode(constant), 0, type);
    } else if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
      plain(new IntInsnNode(opcode, (Integer) constant), 0, type);
    } else {
      plain(opcode, 0, type);
    }
  }

  public void load(LocalVariable variable) {
    Object type =
        !constructed && variable.slot == 0 ? Opcodes.UNINITIALIZED_THIS : variable.frameType;
    add(new VarInsnNode(variable.type().getOpcode(Opcodes.ILOAD), variable.slot), 0, type);
  }

  public void store(LocalVariable variable) {
    add(new VarInsnNode(variable.type().getOpcode(Opcodes.ISTORE), variable.slot), 1);
  }

  public void increment(LocalVariable variable, int amount) {
    add(new IincInsnNode(variable.slot, amount), 0);
  }

  public void pop() {
    if (stack != null) {
      plain(stack.topKind().getSize() == 2 ? Opcodes.POP2 : Opcodes.POP, 1, Type.VOID_TYPE);
    }
  }

  /** Copies the top value to under the {@code skipped} values below it, each of one word. */
  public void duplicateUnder(int skipped) {
    if (stack != null) {
      Object[] pushes = new Object[skipped + 2];
      pushes[0] = stack.top;
      for (int i = 0; i <= skipped; i++) {
        pushes[skipped + 1 - i] = stack.pop(i).top;
      }
      boolean wide = Opcodes.LONG.equals(stack.top) || Opcodes.DOUBLE.equals(stack.top);
      add(new InsnNode((wide ? Opcodes.DUP2 : Opcodes.DUP) + skipped), skipped + 1, pushes);
    }
  }

  /** Copies the top two values, each of one word. */
  public void duplicatePair() {
    if (stack != null) {
      add(new InsnNode(Opcodes.DUP2), 0, stack.pop(1).top, stack.top);
    }
  }

  /** Takes the top value as one of a wider type, so that paths can meet. */
  public void widen(Type type) {
    if (stack != null) {
      stack = stack.pop(1).push(OperandStack.frameType(type));
    }
  }

  /** Pushes a new object twice, for its constructor and as the result. */
  public void allocate(Type type) {
    if (stack != null) {
      add(new TypeInsnNode(Opcodes.NEW, type.getInternalName()), 0, here());
      duplicateUnder(0);
    }
  }

  /** Adds a constructor's call of another, which takes these operands with {@code this}. */
  public void construct(MethodInsnNode call, int operands) {
    add(call, operands);
    constructed = true;
  }

  /** Adds a return or an {@code athrow}. */
  public void leave(int opcode) {
    add(new InsnNode(opcode), 0);
    stack = null;
  }

  public void jump(Target target) {
    jump(Opcodes.GOTO, target);
  }

  public void jump(int opcode, Target target) {
    boolean compares = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    add(new JumpInsnNode(opcode, target.label), opcode == Opcodes.GOTO ? 0 : compares ? 2 : 1);
    if (stack != null) {
      jumpTo(target, stack);
      stack = opcode == Opcodes.GOTO ? null : stack;
    }
  }

  /** Jumps by the {@code int} on the stack, with the shorter kind of switch. */
  public void select(NavigableMap<Integer, Target> cases, Target otherwise) {
    boolean dense =
        !cases.isEmpty() && (long) cases.lastKey() - cases.firstKey() < 2L * cases.size();
    int[] keys =
        dense
            ? IntStream.rangeClosed(cases.firstKey(), cases.lastKey()).toArray()
            : cases.keySet().stream().mapToInt(Integer::intValue).toArray();
    LabelNode[] labels =
        Arrays.stream(keys)
            .mapToObj(key -> cases.getOrDefault(key, otherwise).label)
            .toArray(LabelNode[]::new);
    add(
        dense
            ? new TableSwitchInsnNode(keys[0], keys[keys.length - 1], otherwise.label, labels)
            : new LookupSwitchInsnNode(otherwise.label, keys, labels),
        1);
    OperandStack after = stack;
    if (after != null) {
      cases.values().forEach(target -> jumpTo(target, after));
      jumpTo(otherwise, after);
    }
    stack = null;
  }

  public void place(Target target) {
    code.add(target.label);
    if (stack != null) {
      arrive(target, stack);
    }
    stack = target.stack;
    placed.add(target);
  }

  /** Places a handler, which finds an exception of this type on the stack. */
  public void placeHandler(Target handler, Type exception) {
    place(handler);
    widen(exception);
  }

  private static void jumpTo(Target target, OperandStack stack) {
    target.jumpedTo = true;
    arrive(target, stack);
  }

  private static void arrive(Target target, OperandStack stack) {
    if (target.stack == null) {
      target.stack = stack;
    } else if (target.stack.depth != stack.depth) {
      throw new IllegalStateException("paths meet with different stacks");
    }
  }

  /** Empties the stack, which a handler would lose, and returns the variables that now have it. */
  public List<LocalVariable> stash() {
    List<LocalVariable> saved = new ArrayList<>();
    while (stack != null && stack.depth > 0) {
      saved.add(declare(stack.topKind(), stack.top, null));
      store(saved.get(saved.size() - 1));
    }
    Collections.reverse(saved);
    return saved;
  }
}
