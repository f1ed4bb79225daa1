package io.github.rodata.bench.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;

class InputsTest {
  @TempDir Path folder;

  /** Prose that compressed far better than English would flatter every result. */
  @ParameterizedTest
  @CsvSource({"PROSE, 0.33, 0.48", "RANDOM, 0.87, 0.9"})
  void textsAreAsCompressibleAsTheySay(Text text, double least, double most) {
    Deflater deflater = new Deflater();
    deflater.setInput(text.generate(1, 20_000).get(0).getBytes(ISO_8859_1));
    deflater.finish();

    assertThat(deflater.deflate(new byte[30_000]) / 20_000.0).isBetween(least, most);
    deflater.end();
  }

  @Test
  void literalsHoldASymbolAndAHeapCopy() {
    assertThat(held("a".repeat(2048))).isZero();
    assertThat(held("a".repeat(3000))).isEqualTo(3000 * (1 + 1));
    assertThat(held("\0".repeat(3000))).isEqualTo(3000 * (2 + 1));
    assertThat(held("\u4e00".repeat(3000))).isEqualTo(3000 * (3 + 2));
  }

  private long held(String text) {
    return HeldLiterals.bytes(
        Jars.read(OneLiteral.ofString(folder.resolve("site.jar"), text)).values());
  }

  @Test
  void aTenfoldJarHasEachClassWhereItsNameSays() throws IOException {
    Path jar = Synthetic.SPARSE.write(folder.resolve("one.jar"), 2, 100);

    Map<String, byte[]> copies = Jars.read(Tenfold.of(jar, folder.resolve("ten.jar")));

    assertThat(copies)
        .hasSize(10 * Jars.read(jar).size())
        .allSatisfy(
            (name, bytes) ->
                assertThat(new ClassReader(bytes).getClassName() + ".class").isEqualTo(name));
  }
}
