package io.github.rodata.emitter.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** The ways in which a Java string becomes bytes. */
public final class Texts {

  private Texts() {}

  /** Returns the length in modified UTF-8, as the constant pool and the symbol table hold it. */
  public static long poolBytes(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0 || c >= 0x80) {
        bytes += c >= 0x800 ? 2 : 1;
      }
    }
    return bytes;
  }

  public static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether UTF-8 can carry the text, which it can unless a surrogate stands alone. */
  public static boolean isWellFormed(String text) {
    return nextLoneSurrogate(text, 0) < 0;
  }

  /** Returns UTF-8 in which a lone surrogate takes three bytes, so that no two texts are equal. */
  public static byte[] wtf8(String text) {
    int lone = nextLoneSurrogate(text, 0);
    if (lone < 0) {
      return text.getBytes(UTF_8);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    int from = 0;
    for (; lone >= 0; from = lone + 1, lone = nextLoneSurrogate(text, from)) {
      char surrogate = text.charAt(lone);
      out.writeBytes(text.substring(from, lone).getBytes(UTF_8));
      out.write(0xE0 | surrogate >> 12);
      out.write(0x80 | (surrogate >> 6 & 0x3F));
      out.write(0x80 | (surrogate & 0x3F));
    }
    out.writeBytes(text.substring(from).getBytes(UTF_8));
    return out.toByteArray();
  }

  private static int nextLoneSurrogate(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (Character.isBmpCodePoint(text.codePointAt(i))) {
          return i;
        }
        i++;
      }
    }
    return -1;
  }
}
