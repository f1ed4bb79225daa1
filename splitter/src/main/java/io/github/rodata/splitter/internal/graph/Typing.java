package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the verifier's types before each instruction. Where a frame is declared, its word counts.
 * Elsewhere two classes that meet need the hierarchy, and without one they are doubtful.
 */
final class Typing {
  static final BiFunction<String, String, @Nullable String> NO_HIERARCHY = (left, right) -> null;

  private final Graph graph;
  private final Value host;
  private final BiFunction<String, String, @Nullable String> commonSupertype;
  private final BitSet reached = new BitSet();
  private final Worklist pending;
  private final BitSet unconstructedSlots = new BitSet();

  Typing(Graph graph, BiFunction<String, String, @Nullable String> commonSupertype) {
    this.graph = graph;
    pending = Worklist.forwards(graph.nodes());
    this.commonSupertype = commonSupertype;
    host = Value.ofClass(graph.host().name);
  }

  void run() {
    IntMap<Value> references = IntMap.empty();
    for (Map.Entry<Variable, Value> parameter : graph.parameters().entrySet()) {
      if (parameter.getKey().kind() == Kind.REFERENCE) {
        references = references.with(parameter.getKey().slot(), parameter.getValue());
      }
    }
    unconstructedSlots.set(0);
    arrive(graph.entry(), new Frame(Operands.EMPTY, references));
    for (Node node = pending.next(); node != null; node = pending.next()) {
      leave(node);
    }
  }

  private void leave(Node node) {
    if (node.opcode == Opcodes.ASTORE && node.frame.stack().peek(0).isUnconstructed()) {
      unconstructedSlots.set(requireNonNull(node.variable).slot());
    }
    Frame after = Effects.after(node, host, unconstructedSlots);
    node.forEachSuccessor(successor -> arrive(successor, after));
    for (Catch each = node.catches; each != null; each = each.next()) {
      arrive(each.handler(), node.frame.with(Operands.EMPTY.push(each.exception())));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A merge that changes nothing returns what it was given.
  private void arrive(Node node, Frame incoming) {
    Frame frame;
    if (node.declared != null) {
      if (node.declared.stack().words() != incoming.stack().words()) {
        throw new Unsplittable(Obstacle.INVALID);
      }
      frame = reached.get(node.index) ? node.frame : withThis(node, node.declared);
    } else {
      frame = reached.get(node.index) ? merge(node, node.frame, incoming) : incoming;
    }
    if (!reached.get(node.index) || frame != node.frame) {
      node.frame = frame;
      node.stage = Node.TYPED;
      reached.set(node.index);
      pending.add(node);
    }
  }

  /** A frame may have forgotten {@code this} where the method had no more use for it. */
  private Frame withThis(Node node, Frame frame) {
    return !node.hasThis || Value.UNCONSTRUCTED_THIS.equals(frame.references().get(0))
        ? frame
        : new Frame(frame.stack(), frame.references().with(0, host));
  }

  @SuppressWarnings("ReferenceEquality") // As above.
  private Frame merge(Node node, Frame mine, Frame theirs) {
    IntMap<Value> references =
        mine.references()
            .intersect(
                theirs.references(),
                (slot, left, right) ->
                    merge(left, right, node.isLive(new Variable(slot, Kind.REFERENCE, null))));
    Operands stack = merge(mine.stack(), theirs.stack());
    return references == mine.references() && stack == mine.stack()
        ? mine
        : new Frame(stack, references);
  }

  @SuppressWarnings("ReferenceEquality") // Stacks share what lies below.
  private Operands merge(Operands mine, Operands theirs) {
    if (mine.words() != theirs.words() || mine.depth() != theirs.depth()) {
      throw new Unsplittable(Obstacle.INVALID);
    }
    List<Value> merged = new ArrayList<>();
    Operands left = mine;
    for (Operands right = theirs; left != right; left = left.pop(1), right = right.pop(1)) {
      Value value = merge(left.peek(0), right.peek(0), true);
      if (value == null) {
        throw new Unsplittable(Obstacle.INVALID);
      }
      merged.add(value);
    }
    Collections.reverse(merged);
    return merged.equals(mine.from(left.depth())) ? mine : left.push(merged);
  }

  private @Nullable Value merge(Value left, Value right, boolean matters) {
    if (left.equals(right)) {
      return left;
    } else if (left.isUnconstructed() || right.isUnconstructed() || left.kind() != right.kind()) {
      return null;
    } else if (right.isNull() || left.equals(Value.OBJECT)) {
      return left;
    } else if (left.isNull() || right.equals(Value.OBJECT)) {
      return right;
    }
    boolean known = matters && left.sort() == Value.Sort.KNOWN && right.sort() == Value.Sort.KNOWN;
    Type common = known ? common(left.type(), right.type()) : null;
    return common == null ? Value.DOUBTFUL : Value.of(common);
  }

  private @Nullable Type common(Type left, Type right) {
    if (left.getSort() == Type.OBJECT && right.getSort() == Type.OBJECT) {
      String name = commonSupertype.apply(left.getInternalName(), right.getInternalName());
      return name == null ? null : Type.getObjectType(name);
    } else if (!holdsReferences(left) || !holdsReferences(right)) {
      return Value.OBJECT.type();
    }
    Type element = common(Value.of(left).element().type(), Value.of(right).element().type());
    return element == null ? null : Type.getType("[" + element);
  }

  private static boolean holdsReferences(Type type) {
    return type.getSort() == Type.ARRAY && Value.of(type).element().kind() == Kind.REFERENCE;
  }
}
