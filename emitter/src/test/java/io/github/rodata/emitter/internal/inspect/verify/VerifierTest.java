package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What verification says, and that it passes what is right. */
class VerifierTest {
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          """
          package p;
          class A {
            private static final String C = "a private constant";
            static String f(boolean b) { return b ? "the first text" : "the second text"; }
            static String g(int i, Object o, long j) { return "text in a recipe" + i + o + j; }
          }
          """);

  @TempDir Path folder;

  @Test
  void saysWhatItChecked() {
    assertThat(Specimen.of(folder, ORIGINAL, holders()).verify().summary())
        .startsWith("Verified: 4 moved sites in 1 class.");
  }

  @Test
  void countsACallThatNeedsNoHolderAsAMovedSite() {
    Map<String, byte[]> files =
        Javac.compile("class B { Object o = io.github.rodata.Literals.hex(\"CAFE\"); }");
    Specimen folded = Specimen.of(folder, files, Options.builder());

    assertThat(folded.after()).containsOnlyKeys("B.class");
    assertThat(folded.verify().summary()).startsWith("Verified: 1 moved site in 1 class.");
  }

  @Test
  void saysSoWhenGivenOneFileTwice() throws IOException {
    Specimen.of(folder, ORIGINAL, holders());
    Path out = folder.resolve("out.jar");

    assertThat(Rodata.verify(out, folder.resolve(".").resolve("out.jar")).summary())
        .startsWith("Nothing was compared: the original and the output are the same file.")
        .doesNotContain("Verified");
    assertThat(Rodata.verify(out, Files.copy(out, folder.resolve("copy.jar"))).summary())
        .startsWith("Verified");
  }

  @Test
  void reportsItsProgress() {
    Path jar = Jars.write(folder.resolve("a.jar"), ORIGINAL);
    List<String> heard = new ArrayList<>();

    Rodata.verify(
        jar,
        jar,
        Options.builder().progress((in, done, total) -> heard.add(done + "/" + total)).build());

    assertThat(heard).containsExactly("1/1");
  }

  @Test
  void passesAPoolWithOtherIndexes() {
    Specimen specimen = Specimen.of(folder, ORIGINAL, holders());
    Specimen rebuilt = specimen.edit(node -> {});

    assertThat(rebuilt.after().get(A).length).isLessThan(specimen.after().get(A).length);
    rebuilt.assertPasses();
  }

  @Test
  void passesASecondRewriteAgainstTheFirst() {
    Map<String, byte[]> files =
        Javac.compile(
            """
            class B {
              private static final String LONG = "a constant that is long", SHORT = "short";
              static String f(Object a, double b) { return "one" + a + "a longer text" + b + "two"; }
            }
            """);
    Map<String, byte[]> first = Specimen.of(folder, files, holders()).after();

    Specimen second = Specimen.of(folder, first, holders().threshold(Threshold.of(0)));

    assertThat(second.verify().summary()).startsWith("Verified: 5 moved sites in 1 class.");
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void findsTheHoldersBesideASingleClass(Storage storage) throws Exception {
    Path in = Jars.unpack(folder.resolve("in"), ORIGINAL).resolve(A);
    Path out = folder.resolve("out/p/A.class");
    Rodata.rewrite(in, out, holders().storage(storage).build());

    assertThat(Rodata.verify(in, out).problems()).isEmpty();
    assertThat(Rodata.verify(in, Files.copy(out, folder.resolve("A.class"))).passed()).isFalse();
  }
}
