package io.github.rodata.emitter.internal.rewrite.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * Reads from {@code kotlin.Metadata} whether a class declares an inline function or accessor.
 *
 * <p>That takes three fields of the protocol buffer in {@code d1}. Kotlin's own reader needs its
 * standard library, which is twice the size of rodata. Data that cannot be read counts as inline.
 */
public record KotlinMetadata(AnnotationNode annotation) {
  private static final int KIND_CLASS = 1;
  private static final int KIND_FILE = 2;
  private static final int KIND_MULTI_FILE_PART = 5;

  private static final int CLASS_FUNCTION = 9;
  private static final int PACKAGE_FUNCTION = 3;
  private static final int FUNCTION_FLAGS = 9;
  private static final int GETTER_FLAGS = 7;
  private static final int SETTER_FLAGS = 8;
  private static final int INLINE_FUNCTION = 1 << 10;
  private static final int INLINE_ACCESSOR = 1 << 8;

  /** In {@code xi}: the class is used in the body of an inline function. */
  private static final int IN_INLINE_SCOPE = 1 << 7;

  private static final int VARINT = 0;
  private static final int FIXED64 = 1;
  private static final int DELIMITED = 2;

  public static @Nullable KotlinMetadata of(ClassNode node) {
    if (node.visibleAnnotations != null) {
      for (AnnotationNode annotation : node.visibleAnnotations) {
        if (annotation.desc.endsWith("kotlin/Metadata;") && annotation.values != null) {
          return new KotlinMetadata(annotation);
        }
      }
    }
    return null;
  }

  public boolean hasInlineCode() {
    if (value("xi") instanceof Integer flags && (flags & IN_INLINE_SCOPE) != 0) {
      return true;
    }
    int kind = value("k") instanceof Integer k ? k : KIND_CLASS;
    if ((kind != KIND_CLASS && kind != KIND_FILE && kind != KIND_MULTI_FILE_PART)
        || !(value("d1") instanceof List<?> pieces)) {
      return false;
    }
    StringBuilder data = new StringBuilder();
    pieces.forEach(data::append);
    // A leading NUL marks one byte a character, which Kotlin has written since 1.0.
    if (data.isEmpty() || data.charAt(0) != 0) {
      return true;
    }
    try {
      ByteBuffer message = ByteBuffer.wrap(data.substring(1).getBytes(ISO_8859_1));
      delimited(message); // The string table comes first.
      return declaresInline(message, kind == KIND_CLASS ? CLASS_FUNCTION : PACKAGE_FUNCTION);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      return true;
    }
  }

  /** In both kinds of message, the properties are the field after the functions. */
  private static boolean declaresInline(ByteBuffer message, int functions) {
    while (message.hasRemaining()) {
      int key = varint(message);
      if (key == (functions << 3 | DELIMITED)) {
        if ((flags(delimited(message), FUNCTION_FLAGS, FUNCTION_FLAGS) & INLINE_FUNCTION) != 0) {
          return true;
        }
      } else if (key == ((functions + 1) << 3 | DELIMITED)) {
        if ((flags(delimited(message), GETTER_FLAGS, SETTER_FLAGS) & INLINE_ACCESSOR) != 0) {
          return true;
        }
      } else {
        skip(message, key);
      }
    }
    return false;
  }

  private static int flags(ByteBuffer message, int field, int otherField) {
    int flags = 0;
    while (message.hasRemaining()) {
      int key = varint(message);
      if (key == field << 3 || key == otherField << 3) {
        flags |= varint(message);
      } else {
        skip(message, key);
      }
    }
    return flags;
  }

  private static void skip(ByteBuffer message, int key) {
    switch (key & 7) {
      case VARINT -> varint(message);
      case DELIMITED -> delimited(message);
      case FIXED64 -> message.getLong();
      default -> message.getInt();
    }
  }

  private static ByteBuffer delimited(ByteBuffer message) {
    int length = varint(message);
    ByteBuffer content = message.slice(message.position(), length);
    message.position(message.position() + length);
    return content;
  }

  private static int varint(ByteBuffer message) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = message.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (int) value;
      }
    }
  }

  private @Nullable Object value(String name) {
    for (int i = 0; i < annotation.values.size(); i += 2) {
      if (name.equals(annotation.values.get(i))) {
        return annotation.values.get(i + 1);
      }
    }
    return null;
  }
}
