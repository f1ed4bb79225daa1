package io.github.rodata.emitter.internal.fold;

import io.github.rodata.MalformedLiteralException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Matches folds in straight code. A fold starts as the load of a constant and grows outwards, one
 * call at a time, so {@code readOnly(utf8(block("...")))} is one fold, and a second rewrite finds
 * nothing left to do.
 */
record Matcher(
    List<Format> formats,
    ClassNode owner,
    MethodNode method,
    Function<AbstractInsnNode, @Nullable String> constants,
    int jdkFloor,
    List<String> errors) {

  /** The instructions from {@code start} up to {@code end}, which leave a known value. */
  private record Span(int start, int end, Value value, boolean explicit) {}

  List<Fold> folds(List<AbstractInsnNode> run) {
    List<Fold> folds = new ArrayList<>();
    for (int i = 0; i < run.size(); i++) {
      // Resolving a constant can mean decoding a holder, so the cheap test comes first.
      String text = isDecodedAt(run, i + 1) ? constants.apply(run.get(i)) : null;
      if (text == null) {
        continue;
      }
      Span span = new Span(i, i + 1, new Value.Text(text), false);
      for (Span wider = grow(run, span); wider != null; wider = grow(run, span)) {
        span = wider;
      }
      if (span.end > i + 1) {
        List<AbstractInsnNode> instructions = List.copyOf(run.subList(span.start, span.end));
        folds.add(new Fold(instructions, run.get(i), text, span.value, span.explicit));
        i = span.end - 1;
      }
    }
    return folds;
  }

  private boolean isDecodedAt(List<AbstractInsnNode> run, int index) {
    return formatCalledBy(at(run, index)) != null || endOfJdkCall(run, index) > 0;
  }

  private @Nullable Span grow(List<AbstractInsnNode> run, Span span) {
    AbstractInsnNode next = at(run, span.end);
    if (span.value instanceof Value.Text text) {
      Format format = formatCalledBy(next);
      if (format == null) {
        return growByJdkCall(run, span, text.text());
      }
      Value value = decode(format, run.get(span.end), text.text());
      return value == null ? null : new Span(span.start, span.end + 1, value, true);
    }
    if (span.value instanceof Value.Bytes bytes && isReadOnly(next)) {
      return new Span(span.start, span.end + 1, new Value.Buffer(bytes.bytes()), true);
    }
    return null;
  }

  private @Nullable Value decode(Format format, AbstractInsnNode call, String text) {
    try {
      return format.decode(text);
    } catch (MalformedLiteralException e) {
      errors.add(new BadLiteral(owner, method, call, format, text).rejected(e));
    } catch (Format.BrokenException e) {
      errors.add(new BadLiteral(owner, method, call, format, text).broke(e));
    }
    return null;
  }

  private @Nullable Span growByJdkCall(List<AbstractInsnNode> run, Span span, String text) {
    int end = endOfJdkCall(run, span.end);
    if (end < 0 || (text.length() <= jdkFloor && !isReadOnly(at(run, end)))) {
      return null;
    }
    int version = owner.version & 0xFFFF;
    int start = span.start;
    byte[] bytes = null;
    if (run.get(span.end) instanceof FieldInsnNode charset) {
      bytes = JdkDecoders.getBytes(text, charset, version);
    } else if (at(run, start - 1) instanceof MethodInsnNode factory
        && factory.getOpcode() == Opcodes.INVOKESTATIC) {
      bytes = JdkDecoders.decode(text, factory, version);
      start--;
    }
    return bytes == null ? null : new Span(start, end, new Value.Bytes(bytes), span.explicit);
  }

  /** Returns where the JDK call ends that takes the text pushed before {@code index}, or -1. */
  private static int endOfJdkCall(List<AbstractInsnNode> run, int index) {
    AbstractInsnNode next = at(run, index);
    boolean charset = next != null && next.getOpcode() == Opcodes.GETSTATIC;
    // Kotlin casts the argument of parseHex.
    boolean cast =
        next instanceof TypeInsnNode type
            && type.getOpcode() == Opcodes.CHECKCAST
            && type.desc.equals("java/lang/CharSequence");
    int last = charset || cast ? index + 1 : index;
    return at(run, last) instanceof MethodInsnNode call
            && JdkDecoders.isDecoder(call)
            && call.name.equals("getBytes") == charset
        ? last + 1
        : -1;
  }

  private @Nullable Format formatCalledBy(@Nullable AbstractInsnNode node) {
    if (node instanceof MethodInsnNode call) {
      for (Format format : formats) {
        if (format.isCalledBy(call)) {
          return format;
        }
      }
    }
    return null;
  }

  private static boolean isReadOnly(@Nullable AbstractInsnNode node) {
    return node instanceof MethodInsnNode call
        && call.getOpcode() == Opcodes.INVOKESTATIC
        && call.owner.equals(Folder.LITERALS)
        && call.name.equals("readOnly")
        && call.desc.equals("([B)Ljava/nio/ByteBuffer;");
  }

  private static @Nullable AbstractInsnNode at(List<AbstractInsnNode> run, int index) {
    return index >= 0 && index < run.size() ? run.get(index) : null;
  }
}
