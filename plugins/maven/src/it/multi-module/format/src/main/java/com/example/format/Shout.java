package com.example.format;

import io.github.rodata.LiteralFormat;
import java.util.Locale;

public class Shout implements LiteralFormat {
  public static String shout(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  @Override
  public Class<?> owner() {
    return Shout.class;
  }

  @Override
  public String methodName() {
    return "shout";
  }

  @Override
  public Object decode(String text) {
    return shout(text);
  }
}
