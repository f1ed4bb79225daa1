package io.github.rodata.splitter.internal.graph;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Follows a method's stack map frames, each of which may build on the one before. */
final class FrameReader {
  private final Function<LabelNode, AbstractInsnNode> instructionAt;

  /** The first slot of each local of the last frame. */
  private final Deque<Integer> starts = new ArrayDeque<>();

  private IntMap<Value> references = IntMap.empty();
  private int slots;

  FrameReader(Collection<Value> parameters, Function<LabelNode, AbstractInsnNode> instructionAt) {
    this.instructionAt = instructionAt;
    parameters.forEach(this::append);
  }

  Frame next(FrameNode frame) {
    int count = frame.local == null ? 0 : frame.local.size();
    boolean full = frame.type == Opcodes.F_NEW || frame.type == Opcodes.F_FULL;
    if (full) {
      starts.clear();
      references = IntMap.empty();
      slots = 0;
    }
    for (int i = 0; i < count; i++) {
      if (frame.type != Opcodes.F_CHOP) {
        append(value(frame.local.get(i)));
      } else if (!starts.isEmpty()) {
        slots = starts.pop();
        references = references.with(slots, null);
      }
    }
    Operands stack = Operands.EMPTY;
    for (Object operand : frame.stack == null ? List.of() : frame.stack) {
      Value value = value(operand);
      stack = stack.push(value == null ? Value.DOUBTFUL : value);
    }
    return new Frame(stack, references);
  }

  private void append(@Nullable Value value) {
    starts.push(slots);
    if (value != null && value.kind() == Kind.REFERENCE) {
      references = references.with(slots, value);
    }
    slots += value == null ? 1 : value.kind().words();
  }

  private @Nullable Value value(Object type) {
    if (type instanceof String name) {
      return Value.ofClass(name);
    } else if (type instanceof LabelNode label) {
      return instructionAt.apply(label) instanceof TypeInsnNode creator
          ? Value.madeBy(creator)
          : null;
    }
    return GraphWriter.FRAME_TYPES.entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(null);
  }
}
