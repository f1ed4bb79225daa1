package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.inspect.verify.Damage;
import io.github.rodata.emitter.internal.inspect.verify.Verifier;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Rules G7 and F7. */
@Tag("G7")
@Tag("F7")
class NoWrongStringTest {
  private static final String TEXT = Samples.prose(1, 2000);
  private static final String SAME_HASH = "0".repeat(32);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void twoTextsWithOneHashAreAnError(Strategy strategy) {
    assertCollides(twoClasses("p/A", "p/B"), above(10).strategy(strategy), bytes -> SAME_HASH);
  }

  @Test
  void twoBlobsWithOneHashAreAnErrorAcrossPackages() {
    assertCollides(
        twoClasses("p/A", "q/B"), above(10).storage(Storage.RESOURCE), bytes -> SAME_HASH);
  }

  @Test
  void aCollisionWithAnEarlierRewriteIsAnError() {
    Map<String, byte[]> files = rewrite(Storage.CLASS).after();
    files.putAll(new Assembly(V17, "A").returning("f", "some other text").files());
    String taken = GeneratedNames.xxh128(TEXT.getBytes(ISO_8859_1));

    assertCollides(files, above(10), bytes -> taken);
  }

  @Test
  void aDamagedBlobInAHolderIsAnErrorThatNamesIt() {
    Map<String, byte[]> files = rewrite(Storage.CLASS).after();
    String holder = files.keySet().stream().filter(n -> n.contains("$K")).findFirst().orElseThrow();
    Damage.flipChunk(files.get(holder));

    assertThatThrownBy(() -> new MemoryLoader(files).call("A", "f"))
        .isInstanceOf(LinkageError.class)
        .hasMessage("rodata: damaged blob in " + holder.replace(".class", ""));
  }

  @Test
  void aMissingOrDamagedResourceIsAnErrorThatNamesIt() {
    assertResourceFault("missing", blob -> null);
    assertResourceFault("damaged", blob -> Arrays.copyOf(blob, blob.length - 1));
    assertResourceFault("damaged", blob -> Arrays.copyOf(blob, blob.length + 1));
    assertResourceFault(
        "damaged",
        blob -> {
          blob[20] ^= 1;
          return blob;
        });
  }

  @Test
  void anInterruptedThreadGetsItsStringAndStaysInterrupted() {
    MemoryLoader loader =
        new MemoryLoader(rewrite(Storage.RESOURCE).after()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            // As a loader does whose channel an interrupt closes.
            return Thread.currentThread().isInterrupted() ? null : super.getResourceAsStream(name);
          }
        };

    Thread.currentThread().interrupt();
    Object text = loader.call("A", "f");

    assertThat(Thread.interrupted()).isTrue();
    assertThat(text).isEqualTo(TEXT);
  }

  @Test
  void aJarThatAnotherLoaderClosedIsOpenedAgain() throws Exception {
    URL[] jar = {
      Jars.write(folder.resolve("a.jar"), rewrite(Storage.RESOURCE).after()).toUri().toURL()
    };
    try (URLClassLoader loader =
        new URLClassLoader(jar, null) {
          @Override
          public InputStream getResourceAsStream(String name) {
            InputStream stream = super.getResourceAsStream(name);
            try (URLClassLoader other = new URLClassLoader(jar, null)) {
              other.getResourceAsStream(name);
            } catch (IOException e) {
              throw new AssertionError(e);
            }
            return stream;
          }
        }) {
      assertThat(loader.loadClass("A").getMethod("f").invoke(null)).isEqualTo(TEXT);
    }
  }

  @Test
  @Tag("F1")
  void aHolderServesAPackageThatTwoLoadersShare() {
    MemoryLoader parent = rewrite(Storage.CLASS).loader();
    Rewrite child = Rewrite.of(new Assembly(V17, "B").returning("f", TEXT).files(), above(10));

    assertThat(new MemoryLoader(child.after(), parent).call("B", "f")).isEqualTo(TEXT);
  }

  private static void assertResourceFault(String fault, UnaryOperator<byte[]> damage) {
    Map<String, byte[]> files = rewrite(Storage.RESOURCE).after();
    String blob = files.keySet().stream().filter(GeneratedNames::isBlob).findFirst().orElseThrow();
    files.compute(blob, (name, content) -> damage.apply(content));

    assertThatThrownBy(() -> new MemoryLoader(files).call("A", "f"))
        .isInstanceOf(LinkageError.class)
        .hasMessageStartingWith("rodata: " + fault + " blob " + blob + " of $Rodata$");
  }

  private void assertCollides(
      Map<String, byte[]> files, Options.Builder options, Function<byte[], String> hash) {
    Path in = Jars.write(folder.resolve("in.jar"), files);
    Path out = folder.resolve("out.jar");
    Pipeline run =
        new Pipeline(
            Setup.of(options.build(), List.of(), hash, Verifier::isWellFormed),
            new LiteralTotals());

    assertThatThrownBy(() -> run.rewrite(Map.of(in, out)))
        .isInstanceOf(RodataException.class)
        .hasMessageContaining("hash collision");
    assertThat(out).doesNotExist();
  }

  private static Map<String, byte[]> twoClasses(String one, String other) {
    Map<String, byte[]> files = new Assembly(V17, one).returning("f", TEXT).files();
    files.putAll(new Assembly(V17, other).returning("f", TEXT + "!").files());
    return files;
  }

  private static Rewrite rewrite(Storage storage) {
    return Rewrite.of(
        new Assembly(V17, "A").returning("f", TEXT).files(), above(10).storage(storage));
  }
}
