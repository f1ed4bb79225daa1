package io.github.rodata.emitter.internal.rewrite.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * Reads from {@code kotlin.Metadata} which methods of a class are inline functions or accessors.
 *
 * <p>That takes a few fields of the protocol buffer in {@code d1}. Kotlin's own reader needs its
 * standard library, which is twice the size of rodata. Data that cannot be read counts as inline.
 */
public record KotlinMetadata(AnnotationNode annotation) {
  private static final int KIND_CLASS = 1;
  private static final int KIND_FILE = 2;
  private static final int KIND_MULTI_FILE_PART = 5;

  private static final int CLASS_FUNCTION = 9;
  private static final int PACKAGE_FUNCTION = 3;
  private static final int NAME = 2;
  private static final int JVM_SIGNATURE = 100;
  private static final int JVM_NAME = 1;
  private static final int JVM_GETTER = 3;
  private static final int JVM_SETTER = 4;
  private static final int FUNCTION_FLAGS = 9;
  private static final int GETTER_FLAGS = 7;
  private static final int SETTER_FLAGS = 8;
  private static final int INLINE_FUNCTION = 1 << 10;
  private static final int INLINE_ACCESSOR = 1 << 8;

  /** In {@code xi}: the class is used in the body of an inline function. */
  private static final int IN_INLINE_SCOPE = 1 << 7;

  /** Stands for every name. */
  private static final String ANY = "";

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
    return !inlineNames().isEmpty();
  }

  /** The variants of an inline function, as for its default arguments, add a suffix to its name. */
  public boolean isInline(String method) {
    return inlineNames().stream()
        .anyMatch(name -> name.equals(ANY) || (method + '$').startsWith(name + '$'));
  }

  private List<String> inlineNames() {
    if (value("xi") instanceof Integer flags && (flags & IN_INLINE_SCOPE) != 0) {
      return List.of(ANY);
    }
    int kind = value("k") instanceof Integer k ? k : KIND_CLASS;
    if ((kind != KIND_CLASS && kind != KIND_FILE && kind != KIND_MULTI_FILE_PART)
        || !(value("d1") instanceof List<?> pieces)) {
      return List.of();
    }
    StringBuilder data = new StringBuilder();
    pieces.forEach(data::append);
    // A leading NUL marks one byte a character, which Kotlin has written since 1.0.
    if (data.isEmpty() || data.charAt(0) != 0) {
      return List.of(ANY);
    }
    try {
      ByteBuffer message = ByteBuffer.wrap(data.substring(1).getBytes(ISO_8859_1));
      delimited(message); // The string table comes first.
      return inlineNames(message, kind == KIND_CLASS ? CLASS_FUNCTION : PACKAGE_FUNCTION);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      return List.of(ANY);
    }
  }

  /** In both kinds of message, the properties are the field after the functions. */
  private List<String> inlineNames(ByteBuffer message, int functions) {
    List<String> names = new ArrayList<>();
    for (ByteBuffer function : messages(message, functions)) {
      if ((number(function, FUNCTION_FLAGS).orElse(0) & INLINE_FUNCTION) != 0) {
        names.add(
            jvmName(messages(function, JVM_SIGNATURE)).or(() -> text(function, NAME)).orElse(ANY));
      }
    }
    for (ByteBuffer property : messages(message, functions + 1)) {
      int flags =
          number(property, GETTER_FLAGS).orElse(0) | number(property, SETTER_FLAGS).orElse(0);
      if ((flags & INLINE_ACCESSOR) != 0) {
        List<String> accessors = new ArrayList<>();
        for (ByteBuffer signature : messages(property, JVM_SIGNATURE)) {
          jvmName(messages(signature, JVM_GETTER)).ifPresent(accessors::add);
          jvmName(messages(signature, JVM_SETTER)).ifPresent(accessors::add);
        }
        names.addAll(accessors.isEmpty() ? List.of(ANY) : accessors);
      }
    }
    return names;
  }

  private Optional<String> jvmName(List<ByteBuffer> signatures) {
    return signatures.stream().findFirst().flatMap(signature -> text(signature, JVM_NAME));
  }

  private Optional<String> text(ByteBuffer message, int field) {
    return number(message, field)
        .map(index -> value("d2") instanceof List<?> texts ? texts.get(index).toString() : ANY);
  }

  private static Optional<Integer> number(ByteBuffer message, int field) {
    return values(message, field << 3 | VARINT, KotlinMetadata::varint).stream().findFirst();
  }

  private static List<ByteBuffer> messages(ByteBuffer message, int field) {
    return values(message, field << 3 | DELIMITED, KotlinMetadata::delimited);
  }

  private static <T> List<T> values(ByteBuffer message, int wanted, Function<ByteBuffer, T> read) {
    List<T> values = new ArrayList<>();
    for (ByteBuffer rest = message.slice(); rest.hasRemaining(); ) {
      int key = varint(rest);
      if (key == wanted) {
        values.add(read.apply(rest));
      } else {
        skip(rest, key);
      }
    }
    return values;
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
