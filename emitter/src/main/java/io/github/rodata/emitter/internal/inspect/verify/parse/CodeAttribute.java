package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A method's {@code CodeAttribute} attribute. Each offset in it, but for a line's, is that of an
 * instruction or of the code's end.
 *
 * @param lines in the order of their offsets
 * @param unknown the attributes that the JVM passes over, which may hold offsets
 */
public record CodeAttribute(
    int maxStack,
    int maxLocals,
    List<Instruction> instructions,
    List<Handler> handlers,
    List<Frame> frames,
    List<Line> lines,
    List<Variable> variables,
    List<TypeAnnotation> typeAnnotations,
    List<Attribute> unknown) {
  /**
   * An annotation of a type in the code.
   *
   * @param offsets that of its instruction, or the starts and ends of its variable's ranges
   * @param rest all else that it says
   */
  public record TypeAnnotation(List<Integer> offsets, String rest) {}

  /** An entry of the exception table. A {@code finally} has the empty type. */
  public record Handler(int start, int end, int target, String type) {}

  /** A stack map frame, in full. Its types are descriptors or the words of JVMS 4.10.1.2. */
  public record Frame(int offset, List<FrameType> locals, List<FrameType> stack) {}

  /**
   * A verification type.
   *
   * @param creation the offset of the {@code new} that made an uninitialized object, or -1
   */
  public record FrameType(String name, int creation) {
    public static final FrameType TOP = new FrameType("top", -1);

    @Override
    public String toString() {
      return creation < 0 ? name : name + " from " + creation;
    }
  }

  /** An entry of a {@code LineNumberTable}. */
  public record Line(int offset, int number) {}

  /**
   * An entry of a {@code LocalVariableTable}, or if generic of a {@code LocalVariableTypeTable}.
   */
  public record Variable(int start, int end, String name, String type, int slot, boolean generic) {}

  /** Returns the offsets that a jump, a handler or a frame names, so that no edit may span them. */
  public BitSet edges() {
    BitSet edges = new BitSet();
    edgeOffsets().forEach(edges::set);
    return edges;
  }

  List<Integer> edgeOffsets() {
    List<Integer> offsets = new ArrayList<>();
    instructions.forEach(instruction -> offsets.addAll(instruction.targets()));
    handlers.forEach(
        handler -> offsets.addAll(List.of(handler.start, handler.end, handler.target)));
    frames.forEach(frame -> offsets.add(frame.offset));
    return offsets;
  }
}
