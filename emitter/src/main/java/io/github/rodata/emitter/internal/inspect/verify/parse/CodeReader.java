package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Frame;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.FrameType;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Handler;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Line;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Variable;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypeReference;

/** Reads one {@code CodeAttribute} attribute (JVMS 4.7.3). */
final class CodeReader {

  private final ConstantPool pool;
  private final int version;
  private final List<String> arguments;
  private final List<Frame> frames = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();

  /** Takes the descriptors of the local variables that the method starts with. */
  CodeReader(ConstantPool pool, int version, List<String> arguments) {
    this.pool = pool;
    this.version = version;
    this.arguments = arguments;
  }

  CodeAttribute read(Cursor in, AttributeReader attributes) {
    int maxStack = in.u2();
    int maxLocals = in.u2();
    int length = in.s4();
    require(
        length > 0 && length <= JvmLimits.CODE_BYTES,
        "a method has no code, or more than 65,535 bytes");
    InstructionReader reader = new InstructionReader(in.take(length), pool, version);
    List<Instruction> instructions = new ArrayList<>();
    while (reader.in().remaining() > 0) {
      instructions.add(reader.next());
    }
    List<Handler> handlers =
        in.table(() -> new Handler(in.u2(), in.u2(), in.u2(), caught(in.u2())));
    List<Attribute> unknown = attributes.table(in, this::readAttribute);
    List<CodeAttribute.TypeAnnotation> annotations = new ArrayList<>();
    for (Attribute attribute : unknown) {
      if (attribute.name().endsWith("TypeAnnotations")) {
        annotations.addAll(typeAnnotations(attribute));
      }
    }
    unknown.removeIf(attribute -> attribute.name().endsWith("TypeAnnotations"));
    lines.sort(Comparator.comparingInt(Line::offset));
    if (variables.stream().allMatch(Variable::generic)) {
      // Generic types count only for variables that are listed.
      variables.clear();
    }
    CodeAttribute code =
        new CodeAttribute(
            maxStack,
            maxLocals,
            instructions,
            handlers,
            frames,
            lines,
            variables,
            annotations,
            unknown);
    checkOffsets(code, length);
    Capacity.check(code, Descriptors.slots(arguments));
    return code;
  }

  /** Takes the offsets out of each target. A table that is malformed is compared as its bytes. */
  private static List<CodeAttribute.TypeAnnotation> typeAnnotations(Attribute table) {
    if (!(table.content().get(0) instanceof List<?> items)) {
      return List.of(new CodeAttribute.TypeAnnotation(List.of(), table.toString()));
    }
    List<CodeAttribute.TypeAnnotation> annotations = new ArrayList<>();
    for (Object item : items) {
      List<?> parts = (List<?>) item;
      int kind = (Integer) parts.get(0);
      List<Object> target = new ArrayList<>((List<?>) parts.get(1));
      List<Integer> offsets = new ArrayList<>();
      if (kind >= TypeReference.INSTANCEOF) {
        offsets.add(takeNumber(target, 0));
      } else if (kind == TypeReference.LOCAL_VARIABLE || kind == TypeReference.RESOURCE_VARIABLE) {
        for (int at = 0; at < target.size(); at += 2) {
          int start = takeNumber(target, at);
          offsets.addAll(List.of(start, start + takeNumber(target, at)));
        }
      }
      annotations.add(
          new CodeAttribute.TypeAnnotation(
              offsets, table.name() + kind + target + parts.subList(2, 4)));
    }
    return annotations;
  }

  private static int takeNumber(List<Object> bytes, int at) {
    return (Integer) bytes.remove(at) << 8 | (Integer) bytes.remove(at);
  }

  private String caught(int index) {
    if (index == 0) {
      return "";
    }
    String type = pool.text(index, Tag.CLASS);
    require(!type.isEmpty(), "a handler catches a class with no name");
    return type;
  }

  private boolean readAttribute(String name, Cursor in) {
    if (version < Opcodes.V1_6 && (name.equals("StackMapTable") || name.equals("StackMap"))) {
      // Frames mean nothing in a class this old.
      in.take(in.remaining());
      return true;
    }
    return switch (name) {
      case "StackMapTable" -> {
        frames.addAll(new StackMapReader(in, pool).read(arguments));
        yield true;
      }
      case "LineNumberTable" -> {
        lines.addAll(in.table(() -> new Line(in.u2(), in.u2())));
        yield true;
      }
      case "LocalVariableTable", "LocalVariableTypeTable" -> {
        variables.addAll(in.table(() -> variable(in, name.equals("LocalVariableTypeTable"))));
        yield true;
      }
      default -> false;
    };
  }

  private Variable variable(Cursor in, boolean generic) {
    int start = in.u2();
    return new Variable(
        start, start + in.u2(), pool.name(in.u2()), pool.name(in.u2()), in.u2(), generic);
  }

  private void checkOffsets(CodeAttribute code, int length) {
    BitSet starts = new BitSet();
    BitSet creations = new BitSet();
    for (Instruction instruction : code.instructions()) {
      starts.set(instruction.offset());
      creations.set(instruction.offset(), instruction.opcode() == Opcodes.NEW);
    }
    starts.set(length);
    for (int offset : code.edgeOffsets()) {
      require(offset >= 0 && starts.get(offset), "a jump, handler or frame is at no instruction");
    }
    for (Variable variable : variables) {
      require(
          variable.start() < length && starts.get(variable.start()) && starts.get(variable.end()),
          "the range of a local variable is at no instruction");
    }
    for (Line line : lines) {
      require(line.offset() < length, "a line starts after the code");
    }
    for (Frame frame : frames) {
      for (List<FrameType> types : List.of(frame.locals(), frame.stack())) {
        for (FrameType type : types) {
          require(type.creation() < 0 || creations.get(type.creation()), "a frame names no `new`");
        }
      }
    }
  }
}
