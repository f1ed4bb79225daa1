package io.github.rodata.emitter.internal.archive;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put64;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded mutations. Each must end in a sound output or a clean refusal. -Dfuzz.rounds=N runs more.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 250);
  private static final long[] EDGES = {0, 1, 0x7F, 0xFF, 0xFFFF, 0x7FFFFFFF, 0xFFFFFFFFL, -1};

  /** A class that gets a new pool, with the tables that ASM may drop from. */
  private static final Map<String, byte[]> TABLE =
      Javac.compile(
          List.of("-g"),
          """
          package p;
          class Table {
            @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface A {}
            static final long[] T = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17};
            @Deprecated(since = "1") static void f(@Deprecated Object o) {
              for (@A Object x = o; x != null; x = (@A String) o) { o = new @A Object(); }
            }
          }
          """);

  @TempDir Path folder;
  private int soundEdits;

  private static byte[] mutate(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 8; left--) {
      int at = random.nextInt(bytes.length - 8);
      switch (random.nextInt(10)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> {
          int resume = Math.max(0, at + random.nextInt(16) - 8);
          bytes =
              Zip.join(Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, resume, bytes.length));
        }
        case 2, 3, 4 -> {
          byte[] edge = new byte[8];
          put64(edge, 0, EDGES[random.nextInt(EDGES.length)]);
          System.arraycopy(edge, 0, bytes, at, 1 << random.nextInt(4));
        }
        default -> bytes[at + random.nextInt(9)] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return bytes;
  }

  /** Rewrites an input made from each seed, and checks both ways that a run may end. */
  private void fuzz(Function<Random, byte[]> inputs, BiConsumer<Path, Path> checkResult)
      throws IOException {
    assertThat(refusals(inputs, checkResult))
        .as("some are refused and some are not")
        .isBetween(1, ROUNDS - 1);
  }

  private int refusals(Function<Random, byte[]> inputs, BiConsumer<Path, Path> checkResult)
      throws IOException {
    Path in = folder.resolve("input");
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Path out = Files.createDirectory(folder.resolve("seed" + seed)).resolve("output");
      Files.write(in, inputs.apply(new Random(seed * 0x9E3779B97F4A7C15L)));
      try {
        Rodata.rewrite(in, out, Program.OPTIONS);
        checkResult.accept(in, out);
      } catch (RodataException e) {
        assertThat(e.getMessage())
            .as("seed " + seed)
            .startsWith(in.toString())
            .doesNotContain("\n");
        assertThat(out).as("seed " + seed).doesNotExist();
        refused++;
      } catch (RuntimeException | Error e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    return refused;
  }

  private static void assertVerifies(Path in, Path out) {
    try {
      Edits.rewrite(out, out, false, Edits.NONE);
      assertThat(Rodata.verify(in, out).problems()).isEmpty();
    } catch (RodataException e) {
      throw new AssertionError("the output is damaged", e);
    }
  }

  /**
   * A class that the JVM took must link and verify. One that it refused may verify only if it still
   * is.
   */
  private void assertSound(
      Path in, Path out, String name, Map<String, byte[]> before, Map<String, byte[]> after) {
    List<String> problems = Rodata.verify(in, out).problems();
    boolean changed = !Arrays.equals(before.get(name), after.get(name));
    if (Linkage.links(before, name)) {
      Linkage.assertKept(before, after);
      assertThat(problems).isEmpty();
      soundEdits += changed ? 1 : 0;
    } else if (!changed) {
      assertThat(problems).isEmpty();
    } else if (Linkage.links(after, name)) {
      assertThat(problems).as("the rewrite mended it").isNotEmpty();
    }
  }

  private static Map<String, byte[]> withProgram(Path classFile) {
    Map<String, byte[]> files = new TreeMap<>(Program.CLASSES);
    try (Stream<Path> siblings = Files.list(classFile.getParent())) {
      for (Path holder : siblings.filter(file -> file.toString().contains("$Rodata$")).toList()) {
        files.put("p/" + holder.getFileName(), Files.readAllBytes(holder));
      }
      files.put("p/Main.class", Files.readAllBytes(classFile));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  @ParameterizedTest
  @EnumSource(names = {"AsNeeded", "Always"})
  void archives(Zip64Mode mode) throws IOException {
    Zip small = new Zip().zip64(mode).folder("p/").file("p/a", "a").file("p/b", "").comment("c");
    byte[] library = small.toBytes();
    byte[] zip =
        small.file("BOOT-INF/lib/a.jar", library).stored().files(Program.CLASSES).toBytes();

    fuzz(random -> mutate(zip, random), FuzzTest::assertVerifies);
  }

  @Test
  void librariesInsideSoundArchives() throws IOException {
    byte[] library = new Zip().files(Program.CLASSES).folder("q/").toBytes();

    fuzz(
        random -> new Zip().file("WEB-INF/lib/a.jar", mutate(library, random)).toBytes(),
        FuzzTest::assertVerifies);
  }

  @ParameterizedTest
  @ValueSource(strings = {"p/Main.class", "p/Main$Text.class", "p/Table.class"})
  void classesInsideSoundArchives(String name) throws IOException {
    int refused =
        refusals(
            random -> {
              Map<String, byte[]> classes = new TreeMap<>(Program.CLASSES);
              classes.putAll(TABLE);
              classes.put(name, mutate(classes.get(name), random));
              return new Zip().files(classes).toBytes();
            },
            (in, out) -> assertSound(in, out, name, Jars.read(in), Jars.read(out)));
    assertThat(refused).isZero();
    assertThat(soundEdits).isGreaterThan(ROUNDS / 50);
  }

  @Test
  void classFiles() throws IOException {
    fuzz(
        random -> mutate(Program.CLASSES.get("p/Main.class"), random),
        (in, out) -> assertSound(in, out, "p/Main.class", withProgram(in), withProgram(out)));
    assertThat(soundEdits).isGreaterThan(ROUNDS / 50);
  }
}
