package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Frame;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.FrameType;
import java.util.ArrayList;
import java.util.List;

/** Expands a {@code StackMapTable} (JVMS 4.7.4), which can spell one frame in several ways. */
record StackMapReader(Cursor in, ConstantPool pool) {
  static final String UNINITIALIZED_THIS = "uninitializedThis";

  private static final List<String> SIMPLE_TYPES =
      List.of(FrameType.TOP.name(), "I", "F", "D", "J", "null", UNINITIALIZED_THIS);
  private static final int OBJECT = 7;
  private static final int UNINITIALIZED = 8;

  private static final int ONE_ITEM = 64;
  private static final int RESERVED = 128;
  private static final int ONE_ITEM_EXTENDED = 247;
  private static final int SAME_EXTENDED = 251;
  private static final int FULL = 255;

  /** Takes the descriptors of the local variables that the method starts with. */
  List<Frame> read(List<String> arguments) {
    List<FrameType> locals = new ArrayList<>();
    for (String argument : arguments) {
      locals.add(
          new FrameType(
              argument.length() == 1 ? argument.replaceAll("[BCSZ]", "I") : argument, -1));
    }
    List<Frame> frames = new ArrayList<>();
    Frame frame = new Frame(-1, locals, List.of());
    for (int left = in.u2(); left > 0; left--) {
      frame = next(frame);
      frames.add(frame);
    }
    return frames;
  }

  private Frame next(Frame previous) {
    int kind = in.u1();
    require(kind < RESERVED || kind >= ONE_ITEM_EXTENDED, "a frame is of a reserved kind");
    int offset = previous.offset() + 1 + (kind < RESERVED ? kind % ONE_ITEM : in.u2());
    List<FrameType> locals = previous.locals();
    if (kind == FULL) {
      return new Frame(offset, in.table(this::type), in.table(this::type));
    }
    if (kind <= ONE_ITEM_EXTENDED) {
      return new Frame(offset, locals, kind < ONE_ITEM ? List.of() : List.of(type()));
    }
    int growth = kind - SAME_EXTENDED;
    require(locals.size() + growth >= 0, "a frame drops more local variables than it has");
    List<FrameType> changed =
        new ArrayList<>(locals.subList(0, locals.size() + Math.min(0, growth)));
    changed.addAll(in.repeat(growth, this::type));
    return new Frame(offset, changed, List.of());
  }

  private FrameType type() {
    int kind = in.u1();
    require(kind <= UNINITIALIZED, "a frame has a type of no kind");
    if (kind == OBJECT) {
      String name = pool.text(in.u2(), Tag.CLASS);
      return new FrameType(name.startsWith("[") ? name : "L" + name + ";", -1);
    }
    return kind == UNINITIALIZED
        ? new FrameType("uninitialized", in.u2())
        : new FrameType(SIMPLE_TYPES.get(kind), -1);
  }
}
