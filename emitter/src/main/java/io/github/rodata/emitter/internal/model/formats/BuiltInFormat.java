package io.github.rodata.emitter.internal.model.formats;

import io.github.rodata.LiteralFormat;
import io.github.rodata.Literals;
import java.util.Locale;

/** The formats of {@link Literals}. Each runs the method itself, so the two cannot disagree. */
enum BuiltInFormat implements LiteralFormat {
  UTF8,
  HEX,
  BASE64;

  @Override
  public Class<?> owner() {
    return Literals.class;
  }

  @Override
  public String methodName() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Object decode(String text) {
    if (this == UTF8) {
      return Literals.utf8(text);
    }
    return this == HEX ? Literals.hex(text) : Literals.base64(text);
  }
}
