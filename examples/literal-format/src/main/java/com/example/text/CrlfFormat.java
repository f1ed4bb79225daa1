package com.example.text;

import io.github.rodata.LiteralFormat;

/** Lets rodata run {@link Text#crlf} at build time. */
public final class CrlfFormat implements LiteralFormat {
  @Override
  public Class<?> owner() {
    return Text.class;
  }

  @Override
  public String methodName() {
    return "crlf";
  }

  @Override
  public Object decode(String text) {
    return Text.crlf(text);
  }
}
