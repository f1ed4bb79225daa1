package io.github.rodata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Byte literals.
 *
 * <pre>{@code
 * byte[] request = Literals.utf8("GET / HTTP/1.1\r\n");
 * byte[] magic = Literals.hex("CA FE BA BE");
 * ByteBuffer table = Literals.readOnly(Literals.base64("AAECAwQFBgc"));
 * }</pre>
 *
 * <p>These are ordinary methods. Where the argument is a constant, {@code rodata rewrite} replaces
 * the call with its value: the text leaves the class, a bad literal fails the build, and the call
 * no longer needs this class.
 */
public final class Literals {
  private Literals() {}

  /**
   * Returns the UTF-8 form of a text, in a fresh array.
   *
   * @throws MalformedLiteralException if the text has a lone surrogate
   */
  public static byte[] utf8(String text) {
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw malformed(text, i, "is a lone surrogate, which UTF-8 cannot encode");
      }
      i += Character.charCount(codePoint);
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Returns the bytes that pairs of hex digits spell, in the order written, in a fresh array.
   * Digits may be of either case, with white space and line breaks between bytes.
   *
   * @throws MalformedLiteralException if a digit has no partner, or a character is not a digit
   */
  public static byte[] hex(String text) {
    byte[] bytes = new byte[text.length() / 2];
    int size = 0;
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        int high = hexDigit(text, i);
        if (i + 1 == text.length() || isSpace(text.charAt(i + 1))) {
          throw malformed(text, i, "is an odd digit; each byte takes two");
        }
        int low = hexDigit(text, ++i);
        bytes[size++] = (byte) (high << 4 | low);
      }
    }
    return trim(bytes, size);
  }

  /**
   * Decodes the standard Base64 of RFC 4648 into a fresh array. White space and line breaks may
   * stand anywhere, and the padding may be left out.
   *
   * @throws MalformedLiteralException if a character is not in the alphabet, the last group has
   *     only one digit, or the padding is wrong
   */
  public static byte[] base64(String text) {
    int firstPad = text.indexOf('=');
    int end = firstPad < 0 ? text.length() : firstPad;
    byte[] bytes = new byte[(int) (end * 3L / 4)];
    int size = 0;
    int bits = 0;
    int pending = 0;
    int last = 0;
    for (int i = 0; i < end; i++) {
      if (!isSpace(text.charAt(i))) {
        last = i;
        bits = bits << 6 | base64Digit(text, i);
        pending += 6;
        if (pending >= 8) {
          pending -= 8;
          bytes[size++] = (byte) (bits >> pending);
        }
      }
    }
    if (pending == 6) {
      throw malformed(text, last, "is alone in its group; a byte takes two Base64 digits");
    }
    checkPadding(text, end, pending / 2);
    return trim(bytes, size);
  }

  /**
   * Returns a new read-only, big-endian view of an array. Around a literal, as in {@code
   * readOnly(hex("CAFE"))}, rodata makes the views share the bytes instead of copying them at each
   * use.
   */
  public static ByteBuffer readOnly(byte[] bytes) {
    return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
  }

  private static void checkPadding(String text, int start, int wanted) {
    int found = 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '=') {
        if (++found > wanted) {
          throw malformed(text, i, "is more padding than the last group takes");
        }
      } else if (!isSpace(c)) {
        throw malformed(text, i, "follows the padding, which must come last");
      }
    }
    if (found != 0 && found != wanted) {
      throw malformed(text, start, "is half of the padding; write \"==\" or none");
    }
  }

  private static int hexDigit(String text, int index) {
    char c = text.charAt(index);
    // Character.digit alone would take the digits of other scripts too.
    int digit = c < 0x80 ? Character.digit(c, 16) : -1;
    if (digit < 0) {
      throw malformed(text, index, "is not a hex digit");
    }
    return digit;
  }

  private static int base64Digit(String text, int index) {
    char c = text.charAt(index);
    if (c >= 'A' && c <= 'Z') {
      return c - 'A';
    } else if (c >= 'a' && c <= 'z') {
      return c - 'a' + 26;
    } else if (c >= '0' && c <= '9') {
      return c - '0' + 52;
    } else if (c == '+' || c == '/') {
      return c == '+' ? 62 : 63;
    } else if (c == '-' || c == '_') {
      throw malformed(text, index, "is URL-safe Base64; write '+' for '-' and '/' for '_'");
    }
    throw malformed(text, index, "is not a Base64 digit");
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  private static byte[] trim(byte[] bytes, int size) {
    return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
  }

  private static MalformedLiteralException malformed(String text, int index, String fault) {
    int c = text.codePointAt(index);
    String shown = c > ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format("U+%04X", c);
    return new MalformedLiteralException(shown + " " + fault, index);
  }
}
