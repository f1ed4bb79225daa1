package io.github.rodata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules L1 to L5 of spec/literals.md. */
class LiteralsTest {
  private final Random random = new Random(8);

  @Test
  @Tag("L1")
  void utf8EncodesEveryWidth() {
    assertThat(Literals.utf8("\0a\u00e9\u20ac\ud83d\ude00"))
        .containsExactly(0, 'a', 0xC3, 0xA9, 0xE2, 0x82, 0xAC, 0xF0, 0x9F, 0x98, 0x80);
  }

  @Test
  @Tag("L2")
  void hexReadsDumpsInTheOrderWritten() {
    String[] gaps = {"", "", " ", "\t", "\n", "\r\n  ", "\f"};
    for (int size = 0; size < 200; size++) {
      byte[] bytes = randomBytes(size);
      StringBuilder dump = new StringBuilder(gaps[size % gaps.length]);
      for (byte b : bytes) {
        dump.append(String.format(random.nextBoolean() ? "%02x" : "%02X", b));
        dump.append(gaps[random.nextInt(gaps.length)]);
      }
      assertThat(Literals.hex(dump.toString())).isEqualTo(bytes);
    }
  }

  @Test
  @Tag("L3")
  void base64ReadsLinesWithOrWithoutPadding() {
    Base64.Encoder lines = Base64.getMimeEncoder(8, " \r\n".getBytes(UTF_8));
    for (int size = 0; size < 200; size++) {
      byte[] bytes = randomBytes(size);
      assertThat(Literals.base64(lines.encodeToString(bytes) + "\n")).isEqualTo(bytes);
      assertThat(Literals.base64(lines.withoutPadding().encodeToString(bytes))).isEqualTo(bytes);
    }
    assertThat(Literals.base64("QQ=\n=")).containsExactly('A');
  }

  @Test
  @Tag("L3")
  void base64AcceptsExactlyWhatTheJdkDoes() {
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, 8).forEach(c -> text.append("Az9+/==-".charAt(c)));
      assertThat(orNull(Literals::base64, text.toString()))
          .as("%s", text)
          .isEqualTo(orNull(Base64.getDecoder()::decode, text.toString()));
    }
  }

  @Test
  @Tag("L4")
  void everyArrayIsFreshEvenWhenEmpty() {
    assertThat(Literals.utf8("a")).isNotSameAs(Literals.utf8("a"));
    assertThat(Literals.hex("")).isEmpty();
    assertThat(Literals.hex("")).isNotSameAs(Literals.hex(""));
    assertThat(Literals.base64("")).isNotSameAs(Literals.base64(""));
  }

  static Stream<Arguments> badLiterals() {
    Function<String, byte[]> utf8 = Literals::utf8;
    Function<String, byte[]> hex = Literals::hex;
    Function<String, byte[]> base64 = Literals::base64;
    return Stream.of(
        arguments(utf8, "ab\ud83d", 2, "U+D83D is a lone surrogate"),
        arguments(utf8, "\ud83d\ude00\ude00", 2, "U+DE00 is a lone surrogate"),
        arguments(hex, "CAF", 2, "'F' is an odd digit"),
        arguments(hex, "C AFE", 0, "'C' is an odd digit"),
        arguments(hex, "0xCA", 1, "'x' is not a hex digit"),
        arguments(hex, "CA,FE", 2, "',' is not a hex digit"),
        arguments(hex, "CA\u00a0FE", 2, "U+00A0 is not a hex digit"),
        arguments(hex, "\uff11\uff12", 0, "U+FF11 is not a hex digit"),
        arguments(hex, "00\ud83d\ude00", 2, "U+1F600 is not a hex digit"),
        arguments(base64, "QUJD*", 4, "'*' is not a Base64 digit"),
        arguments(base64, "QU_D", 2, "'_' is URL-safe Base64"),
        arguments(base64, "QUJDR\n", 4, "'R' is alone in its group"),
        arguments(base64, "QQ=", 2, "'=' is half of the padding"),
        arguments(base64, "QUI==", 4, "'=' is more padding"),
        arguments(base64, "QQ==QQ==", 4, "'Q' follows the padding"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("badLiterals")
  @Tag("L4")
  void rejectsWithIndexAndCause(
      Function<String, byte[]> method, String text, int index, String cause) {
    assertThatExceptionOfType(MalformedLiteralException.class)
        .isThrownBy(() -> method.apply(text))
        .withMessageStartingWith("at index " + index + ": " + cause)
        .matches(e -> e.getIndex() == index && e.getReason().startsWith(cause));
  }

  @Test
  @Tag("L5")
  void readOnlyIsAView() {
    byte[] bytes = {1, 2};
    ByteBuffer view = Literals.readOnly(bytes);
    bytes[1] = 3;
    assertThat(view.isReadOnly()).isTrue();
    assertThat(view.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
    assertThat(view.getShort()).isEqualTo((short) 0x0103);
  }

  private byte[] randomBytes(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] orNull(Function<String, byte[]> method, String text) {
    try {
      return method.apply(text);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
