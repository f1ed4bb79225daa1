package io.github.rodata.emitter.internal.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A malformed class is copied, and fails neither a run nor the verification of its output. */
@Tag("R5")
class MalformedClassesTest {
  private static final Options MOVES = Rewrite.above(5).build();
  private static final Map<String, byte[]> CLASSES =
      Javac.compile(
          "public class A { public static String method() { return \"a text that moves\"; } }",
          "class B extends A { private static final String C = \"another text\"; Object o = C; }");
  private static final byte[] A = CLASSES.get("A.class");

  @TempDir Path folder;

  private Path jar(byte[] a) {
    return Jars.write(
        folder.resolve("in.jar"), Map.of("A.class", a, "B.class", CLASSES.get("B.class")));
  }

  @Test
  void everyCommandPassesOverOneThatIsCutShort() {
    Path out = folder.resolve("out.jar");
    for (int length : new int[] {4, 40, A.length - 1, A.length + 1}) {
      byte[] cut = Arrays.copyOf(A, length);
      Path in = jar(cut);

      assertThat(
              List.of(
                  Rodata.rewrite(in, out, MOVES).summary(),
                  Rodata.analyze(List.of(in), MOVES).summary(),
                  Rodata.check(List.of(in), Limits.defaults(), MOVES).summary()))
          .allMatch(
              text ->
                  text.replaceAll("\\s+", " ")
                      .contains("Warning: " + in + "!A.class is malformed"));
      assertThat(Jars.read(out).get("A.class")).isEqualTo(cut);
      assertThat(Rodata.verify(in, out).problems()).isEmpty();
    }
  }

  @Test
  void oneThatIsTheWholeInputIsRefused() throws IOException {
    Path file = Files.write(folder.resolve("A.class"), Arrays.copyOf(A, A.length - 1));

    assertThatThrownBy(() -> Rodata.rewrite(file, file, MOVES)).hasMessageContaining("truncated");
  }

  /** Two letters become one, in two bytes where one would do. */
  @ParameterizedTest
  @CsvSource({"47, text, true, true", "48, text, false, false", "47, method, true, false"})
  void overlongUtf8MovesOnlyFromAStringOfAnOldClass(
      int version, String word, boolean loads, boolean moves) {
    String overlong = "\u00C1\u00A1" + word.substring(2);
    byte[] old = new String(A, ISO_8859_1).replace(word, overlong).getBytes(ISO_8859_1);
    old[7] = (byte) version;
    Path in = Jars.write(folder.resolve("in.jar"), Map.of("A.class", old));
    Path out = folder.resolve("out.jar");

    Report report = Rodata.rewrite(in, out, MOVES);

    assertThat(Linkage.links(Map.of("A.class", old), "A.class")).isEqualTo(loads);
    assertThat(report.changed()).isEqualTo(moves);
    assertThat(Rodata.verify(in, out).problems()).isEmpty();
  }

  @Test
  void oneWithAHugeMethodIsNotSplit() {
    String source =
        "class A { int method(int x) { %s return x; } }".formatted("x *= 31;".repeat(99));
    String sound = new String(Javac.compile(source).get("A.class"), ISO_8859_1);
    Path in = jar(sound.replace("method", "metho\0").getBytes(ISO_8859_1));

    Report report = Rodata.rewrite(in, in, Options.builder().methodLimit(200).build());

    assertThat(report.changed()).isFalse();
    assertThat(report.summary()).contains("A.class is malformed");
  }

  @Test
  void verifyTakesWhateverARewriteMakesOfADamagedClass() {
    Random random = new Random(26);
    Path out = folder.resolve("out.jar");
    int malformed = 0;
    for (int round = 0; round < 200; round++) {
      byte[] damaged = A.clone();
      damaged[8 + random.nextInt(A.length - 8)] ^= (byte) (1 << random.nextInt(8));
      Path in = jar(damaged);

      malformed += Rodata.rewrite(in, out, MOVES).summary().contains("is malformed") ? 1 : 0;

      assertThat(Rodata.verify(in, out).problems()).as("round %d", round).isEmpty();
    }
    assertThat(malformed).isBetween(1, 199);
  }
}
