package io.github.rodata.emitter.internal.inspect.show;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.model.Units;
import java.lang.reflect.Array;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a constant in full. */
final class Spelling {
  private Spelling() {}

  /** Returns its kind and its size. */
  static String kind(Constant constant) {
    return constant.match(
        text -> Units.count(text.size(), "character"),
        bytes -> Units.count(bytes.size(), "byte"),
        array ->
            array.value().getClass().getSimpleName()
                + (" of " + Units.count(Array.getLength(array.value()), "element")));
  }

  /** Returns one printable line: a text or an array as Java writes it, and bytes in hex. */
  static String line(Constant constant) {
    return constant.match(
        text -> source(text.value()),
        bytes -> HexFormat.of().formatHex(bytes.value()),
        array -> source(array.value()));
  }

  /** Returns printable lines: a text keeps its line breaks and tabs, and has no quotes. */
  static String lines(Constant constant) {
    return constant.match(
        Spelling::withBreaks, bytes -> line(bytes) + "\n", array -> line(array) + "\n");
  }

  private static String withBreaks(Constant.Text text) {
    StringBuilder shown = new StringBuilder();
    text.value()
        .codePoints()
        .mapToObj(Character::toString)
        .forEach(c -> shown.append(c.equals("\n") || c.equals("\t") ? c : Printable.escape(c)));
    return text.value().endsWith("\n") ? shown.toString() : shown + "\n";
  }

  /** Returns the content for a file: a text in UTF-8, bytes as they are, and an array as a line. */
  static byte[] exactly(Constant constant) {
    return constant.match(
        text -> Texts.wtf8(text.value()),
        Constant.Bytes::value,
        array -> lines(array).getBytes(UTF_8));
  }

  private static String source(@Nullable Object value) {
    if (value instanceof String text) {
      return '"' + Printable.escape(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }
    if (value == null || !value.getClass().isArray()) {
      // The characters of a table are numbers.
      return value instanceof Character c ? Integer.toString(c) : String.valueOf(value);
    }
    StringJoiner elements = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(source(Array.get(value, i)));
    }
    return elements.toString();
  }
}
