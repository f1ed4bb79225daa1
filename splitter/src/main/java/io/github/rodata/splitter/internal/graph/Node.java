package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * An instruction, with its edges and what is known just before it runs. Asking for a fact that
 * {@link Graph#analyze} has not found yet is an error.
 */
public final class Node {
  /** How far the analysis has come. */
  static final int NEW = 0;

  static final int ORDERED = 1;
  static final int LIVE = 2;
  static final int TYPED = 3;

  /** The opcode of a node that is only a place to jump to, and has no code. */
  public static final int PLACE = -1;

  public static final int NO_LINE = -1;

  private static final Node[] NO_TARGETS = {};
  private static final int[] NONE = {};

  public int opcode;

  /** The operand, unless that is a variable or a target, and any annotations. */
  public @Nullable AbstractInsnNode insn;

  public @Nullable Variable variable;

  /** What runs next if the instruction does not jump. It need not be next in the code. */
  public @Nullable Node next;

  /** For a switch, a target for each key and then the default. */
  public Node[] targets = NO_TARGETS;

  public int[] keys = NONE;
  public @Nullable Catch catches;
  public int line = NO_LINE;

  /** The rows of the table of lines that begin exactly here. */
  int[] lineRows = NONE;

  /** The number of the original instruction that this is, or stands in for. */
  int origin = -1;

  /** The types that a frame prescribes here. Where there is none, they follow from the code. */
  public @Nullable Frame declared;

  /** Whether it must stay in the original method. */
  public boolean pinned;

  /** Whether it must stay in one method with the instruction before it. */
  public boolean bundled;

  /** Whether no piece may start here, since an overflow of the stack would do harm (rule S11). */
  public boolean critical;

  // The analyses of this package write these, and all other code reads them through the methods.
  int stage = NEW;
  int index;
  int postorder;
  int firstSource;
  int lastSource;
  boolean hasThis;
  IntMap<Variable> live = IntMap.empty();
  Frame frame = Frame.EMPTY;
  int floor;
  @Nullable Node lock;

  public Node(int opcode) {
    this.opcode = opcode;
  }

  public Node(AbstractInsnNode insn) {
    this(insn.getOpcode());
    this.insn = insn;
  }

  private Node from(int needed) {
    if (stage < needed) {
      throw new IllegalStateException("an instruction is asked about before its analysis");
    }
    return this;
  }

  /** Returns whether the last analysis found a way here. */
  public boolean isReachable() {
    return stage > NEW;
  }

  /** Returns its place in the order of the code. */
  public int index() {
    return from(ORDERED).index;
  }

  /** Returns the lowest index from which an edge of any kind leads here. */
  public int firstSource() {
    return from(ORDERED).firstSource;
  }

  public int lastSource() {
    return from(ORDERED).lastSource;
  }

  /** Returns whether slot 0 surely still holds {@code this}. */
  public boolean hasThis() {
    return from(LIVE).hasThis;
  }

  public IntMap<Variable> live() {
    return from(LIVE).live;
  }

  public Frame frame() {
    return from(TYPED).frame;
  }

  /** Returns how many operands the instruction leaves untouched. */
  public int floor() {
    return from(TYPED).floor;
  }

  /** Returns the {@code monitorenter} of the innermost lock that is held. */
  public @Nullable Node lock() {
    return from(TYPED).lock;
  }

  /** Returns the first instruction that runs from here on. */
  public Node resolve() {
    Node at = this;
    while (at.opcode == PLACE) {
      if (at.equals(at.next)) {
        throw new Unsplittable(Obstacle.INVALID);
      }
      at = requireNonNull(at.next);
    }
    return at;
  }

  /** Returns the same instruction, with the same edges. */
  public Node copy() {
    Node copy = new Node(opcode);
    copy.insn = insn;
    copy.variable = variable;
    copy.next = next;
    copy.targets = targets;
    copy.keys = keys;
    copy.catches = catches;
    copy.line = line;
    copy.lineRows = lineRows;
    copy.origin = origin;
    copy.declared = declared;
    return copy;
  }

  /** Drops the instruction, so that every edge that led to it leads on to other code. */
  public void replaceWith(Node code) {
    opcode = PLACE;
    insn = null;
    variable = null;
    targets = NO_TARGETS;
    keys = NONE;
    lineRows = NONE;
    catches = null;
    pinned = false;
    next = code;
  }

  /** Keeps the types that hold here now, whatever edges come to lead here. */
  public void freeze() {
    declared = frame();
  }

  /** Changes where the edges lead, other than those for exceptions. */
  public void redirect(UnaryOperator<Node> change) {
    if (next != null) {
      next = change.apply(next);
    }
    if (targets.length > 0) {
      targets = Arrays.stream(targets).map(change).toArray(Node[]::new);
    }
  }

  /** Visits what can run next if nothing is thrown. */
  public void forEachSuccessor(Consumer<Node> action) {
    if (next != null) {
      action.accept(next);
    }
    for (Node target : targets) {
      action.accept(target);
    }
  }

  int successorCount() {
    return targets.length + (next == null ? 0 : 1);
  }

  /** Returns the successor or else the handler with this number, or null after the last. */
  @Nullable Node edge(int number) {
    if (number < successorCount()) {
      return next == null ? targets[number] : number == 0 ? next : targets[number - 1];
    }
    Catch row = catches;
    for (int skipped = successorCount(); row != null && skipped < number; skipped++) {
      row = row.next();
    }
    return row == null ? null : row.handler();
  }

  /** Visits the successors and the handlers. */
  public void forEachEdge(Consumer<Node> action) {
    forEachSuccessor(action);
    for (Catch each = catches; each != null; each = each.next()) {
      action.accept(each.handler());
    }
  }

  public int depth() {
    return frame().stack().depth();
  }

  public boolean isLive(Variable candidate) {
    return live().get(candidate.key()) != null;
  }

  public boolean isLoad() {
    return opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD;
  }

  public boolean isStore() {
    return opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE;
  }

  /** Returns the variable whose value this needs, or null. */
  public @Nullable Variable read() {
    return isStore() ? null : variable;
  }

  /** Returns the variable that this changes, or null. */
  public @Nullable Variable written() {
    return isLoad() ? null : variable;
  }

  public boolean isSwitch() {
    return opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH;
  }

  public boolean isReturn() {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  public boolean isCall() {
    return opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC;
  }

  public boolean callsConstructor() {
    return insn instanceof MethodInsnNode call && call.name.equals("<init>");
  }

  public Node otherwise() {
    return targets[targets.length - 1];
  }

  /** Returns false for an instruction that only moves, compares or converts values, or jumps. */
  public boolean canThrow() {
    if (opcode <= Opcodes.SIPUSH || variable != null || isReturn() || targets.length > 0) {
      return false;
    }
    boolean divides =
        opcode == Opcodes.IDIV
            || opcode == Opcodes.LDIV
            || opcode == Opcodes.IREM
            || opcode == Opcodes.LREM;
    return divides || opcode < Opcodes.POP || opcode > Opcodes.DCMPG;
  }

  /** Returns whether this is a constructor's code from before it calls another. */
  public boolean isBeforeConstruction() {
    return Value.UNCONSTRUCTED_THIS.equals(frame().references().get(0));
  }

  /** Returns at most how many bytes this takes if its variable is in that slot. */
  public int size(int slot) {
    if (opcode == PLACE) {
      return 0;
    } else if (insn instanceof IincInsnNode increment) {
      return slot > 255 || increment.incr != (byte) increment.incr ? 6 : 3;
    } else if (variable != null) {
      return slot < 4 ? 1 : slot <= 255 ? 2 : 4;
    } else if (isSwitch()) {
      return opcode == Opcodes.TABLESWITCH ? 16 + 4 * keys.length : 12 + 8 * keys.length;
    } else if (targets.length > 0) {
      return 3;
    }
    return switch (insn == null ? AbstractInsnNode.INSN : insn.getType()) {
      case AbstractInsnNode.INSN -> 1;
      case AbstractInsnNode.INT_INSN -> opcode == Opcodes.SIPUSH ? 3 : 2;
      case AbstractInsnNode.METHOD_INSN -> opcode == Opcodes.INVOKEINTERFACE ? 5 : 3;
      case AbstractInsnNode.INVOKE_DYNAMIC_INSN -> 5;
      case AbstractInsnNode.MULTIANEWARRAY_INSN -> 4;
      default -> 3;
    };
  }

  public int size() {
    return size(variable == null ? 0 : variable.slot());
  }

  /** Returns about how many bytes this takes in a piece, which numbers its variables anew. */
  public int sizeInPiece() {
    return size(Variable.THIS.equals(variable) && hasThis() ? 0 : 4);
  }
}
