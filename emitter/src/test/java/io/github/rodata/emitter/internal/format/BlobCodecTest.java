package io.github.rodata.emitter.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.runtime.Decoder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules F4 to F6. */
@Tag("F4")
@Tag("F5")
@Tag("F6")
class BlobCodecTest {
  @Provide
  Arbitrary<String> texts() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 6),
            Arbitraries.longs(),
            Arbitraries.integers().between(0, 3000))
        .as(
            (kind, seed, length) ->
                switch (kind) {
                  case 0 -> Samples.prose(seed, length);
                  case 1 -> Samples.noise(seed, length, 0, 0x100);
                  case 2 -> Samples.noise(seed, length, 0, 0x10000);
                  case 3 -> Samples.noise(seed, length, 0xD7FE, 0xE002);
                  case 4 -> Samples.prose(seed, length).replace("o", "\uD83D\uDE00\0");
                  default -> Samples.table(seed, length, kind == 5 ? 1 : 9000);
                });
  }

  @Provide
  Arbitrary<List<String>> groups() {
    return texts().list().ofMinSize(1).ofMaxSize(5);
  }

  @Property(seed = "1", tries = 400)
  void everyStringSurvives(@ForAll("groups") List<String> texts) {
    byte[] blob = unpack(Chunks.of(encode(texts)));

    assertThat(Decoder.strings(blob)).containsExactlyElementsOf(texts);
  }

  @Property(seed = "2", tries = 300)
  void hashedBytesAreUtf8WhereThatExists(@ForAll("texts") String text) {
    boolean survivesUtf8 = new String(text.getBytes(UTF_8), UTF_8).equals(text);

    assertThat(Texts.isWellFormed(text)).isEqualTo(survivesUtf8);
    assertThat(Arrays.equals(Texts.wtf8(text), text.getBytes(UTF_8))).isEqualTo(survivesUtf8);
  }

  @Test
  void aLoneSurrogateHashesAsThreeBytes() {
    assertThat(Texts.wtf8("a\uDC00\uD800")).asHexString().isEqualTo("61EDB080EDA080");
  }

  @Property(seed = "3", tries = 100)
  void anyFlippedBitOfAChunkIsAnError(@ForAll @Size(min = 1, max = 40) byte[] blob) {
    Chunks chunks = Chunks.of(blob);
    for (int bit = 7; bit < chunks.strings().get(0).length() * 7; bit++) {
      char[] damaged = chunks.strings().get(0).toCharArray();
      damaged[bit / 7] ^= (char) (1 << bit % 7);

      assertThatThrownBy(() -> unpack(new Chunks(List.of(new String(damaged)), chunks.crc())))
          .isInstanceOf(LinkageError.class)
          .hasMessageContaining("damaged blob in java.lang.Object");
    }
  }

  /** A NUL takes two bytes of the pool, and both 0x00 and 0x80 pack to one. */
  @ParameterizedTest
  @ValueSource(bytes = {0, (byte) 0x80, 1})
  void chunksAreFullAndFitThePool(byte filler) {
    byte[] blob = new byte[200_004];
    Arrays.fill(blob, filler);

    Chunks chunks = Chunks.of(blob);

    assertThat(unpack(chunks)).isEqualTo(blob);
    assertThat(chunks.strings().subList(0, chunks.strings().size() - 1))
        .isNotEmpty()
        .allSatisfy(chunk -> assertThat(Texts.poolBytes(chunk)).isBetween(65_500L, 65_535L));
  }

  @Test
  void eachEncodingWinsSomewhere() throws DataFormatException {
    assertThat(encodingOf(Samples.prose(1, 5000) + "é")).isEqualTo(Decoder.LATIN1);
    assertThat(encodingOf(Samples.prose(1, 200) + "€")).isEqualTo(Decoder.UTF8);
    assertThat(encodingOf(Samples.noise(1, 200, 0x4E00, 0x9000))).isEqualTo(Decoder.PLANES);
    StringBuilder pairs = new StringBuilder();
    Samples.noise(1, 5000, 0, 250).chars().forEach(c -> pairs.append("\uD800").append((char) c));
    assertThat(encodingOf(pairs.toString())).isEqualTo(Decoder.PAIRS);
    assertThat(encodingOf(Samples.table(1, 5000, 2))).isEqualTo(Decoder.PAIR_DELTAS);
  }

  @Test
  void longTextIsNotUtf8UnlessThatIsMuchSmaller() throws DataFormatException {
    StringBuilder words = new StringBuilder();
    new Random(1).ints(3000, 0, 200).forEach(w -> words.append(Samples.noise(w, 6, 0x20, 0x800)));

    assertThat(encodingOf(Samples.prose(1, 5000) + "€")).isEqualTo(Decoder.PLANES);
    assertThat(encodingOf(words.toString())).isEqualTo(Decoder.UTF8);
  }

  @Test
  void deflatesOnlyWhereThatPays() {
    assertThat(encode(List.of(Samples.prose(1, 10_000)))).hasSizeLessThan(3000);
    assertThat(encode(List.of(Samples.noise(1, 10_000, 0, 256)))).hasSize(10_013);
    assertThat(encode(List.of("a".repeat(100)))).hasSize(113);
  }

  private static int encodingOf(String text) throws DataFormatException {
    byte[] blob = encode(List.of(text));
    if (!BlobEncoder.isDeflated(blob)) {
      return blob[Decoder.BLOB_HEADER];
    }
    Inflater inflater = new Inflater(true);
    inflater.setInput(Arrays.copyOfRange(blob, Decoder.BLOB_HEADER, blob.length));
    byte[] first = new byte[1];
    inflater.inflate(first);
    inflater.end();
    return first[0];
  }

  private static byte[] unpack(Chunks chunks) {
    return Decoder.unpack(chunks.strings().toArray(String[]::new), chunks.crc(), Object.class);
  }

  private static byte[] encode(List<String> texts) {
    return BlobEncoder.encode(texts.stream().<Constant>map(Constant.Text::new).toList());
  }
}
