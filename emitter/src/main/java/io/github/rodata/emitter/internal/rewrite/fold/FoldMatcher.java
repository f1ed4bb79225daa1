package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.formats.Format;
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
record FoldMatcher(
    List<Format> formats,
    ClassNode owner,
    MethodNode method,
    Function<AbstractInsnNode, @Nullable String> constants,
    int jdkFloor,
    List<BadLiteral> errors) {

  /** The instructions from {@code start} up to {@code end}, which leave a known value. */
  private record Match(int start, int end, Constant value, boolean readOnly, boolean explicit) {}

  /** Returns whether the method has a call without which there is no fold. */
  boolean callsDecoder() {
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof MethodInsnNode call
          && (JdkDecoders.isDecoder(call) || formatCalledBy(call) != null)) {
        return true;
      }
    }
    return false;
  }

  List<Fold> folds(List<AbstractInsnNode> run) {
    List<Fold> folds = new ArrayList<>();
    for (int i = 0; i < run.size(); i++) {
      // Resolving a constant can mean decoding a holder, so the cheap test comes first.
      String text = isDecodedAt(run, i + 1) ? constants.apply(run.get(i)) : null;
      if (text == null) {
        continue;
      }
      Match match = new Match(i, i + 1, new Constant.Text(text), false, false);
      for (Match wider = grow(run, match); wider != null; wider = grow(run, match)) {
        match = wider;
      }
      if (match.end > i + 1) {
        List<AbstractInsnNode> instructions = List.copyOf(run.subList(match.start, match.end));
        folds.add(
            new Fold(instructions, run.get(i), text, match.value, match.readOnly, match.explicit));
        i = match.end - 1;
      }
    }
    return folds;
  }

  private boolean isDecodedAt(List<AbstractInsnNode> run, int index) {
    return formatCalledBy(at(run, index)) != null || endOfJdkCall(run, index) > 0;
  }

  private @Nullable Match grow(List<AbstractInsnNode> run, Match match) {
    AbstractInsnNode next = at(run, match.end);
    if (match.value instanceof Constant.Text text) {
      Format format = formatCalledBy(next);
      if (format == null) {
        return growByJdkCall(run, match, text.value());
      }
      Constant value = decode(format, run.get(match.end), text.value());
      return value == null ? null : new Match(match.start, match.end + 1, value, false, true);
    }
    return !match.readOnly && isReadOnly(next)
        ? new Match(match.start, match.end + 1, match.value, true, true)
        : null;
  }

  private @Nullable Constant decode(Format format, AbstractInsnNode call, String text) {
    try {
      return format.decode(text);
    } catch (MalformedLiteralException e) {
      errors.add(BadLiteral.at(owner, method, call, format.label() + BadLiteral.rejected(text, e)));
    } catch (Format.BrokenException e) {
      errors.add(BadLiteral.at(owner, method, call, format.label() + BadLiteral.broke(text, e)));
    }
    return null;
  }

  private @Nullable Match growByJdkCall(List<AbstractInsnNode> run, Match match, String text) {
    int end = endOfJdkCall(run, match.end);
    if (end < 0 || (text.length() <= jdkFloor && !isReadOnly(at(run, end)))) {
      return null;
    }
    int version = owner.version & 0xFFFF;
    int start = match.start;
    byte[] bytes = null;
    if (run.get(match.end) instanceof FieldInsnNode charset) {
      bytes = JdkDecoders.getBytes(text, charset, version);
    } else if (at(run, start - 1) instanceof MethodInsnNode factory
        && factory.getOpcode() == Opcodes.INVOKESTATIC) {
      bytes = JdkDecoders.decode(text, factory, version);
      start--;
    }
    return bytes == null
        ? null
        : new Match(start, end, new Constant.Bytes(bytes), false, match.explicit);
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
        && call.owner.equals(FoldFinder.LITERALS)
        && call.name.equals("readOnly")
        && call.desc.equals("([B)Ljava/nio/ByteBuffer;");
  }

  private static @Nullable AbstractInsnNode at(List<AbstractInsnNode> run, int index) {
    return index >= 0 && index < run.size() ? run.get(index) : null;
  }
}
