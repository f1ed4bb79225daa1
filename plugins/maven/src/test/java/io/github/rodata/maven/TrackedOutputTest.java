package io.github.rodata.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TrackedOutputTest {
  private static final Options MOVE = Options.builder().threshold(Threshold.of(10)).build();
  private static final Options OFF = Options.builder().threshold(Threshold.OFF).build();
  private static final String LONG = "long enough to move";

  @TempDir Path temp;
  private Path classes;

  @BeforeEach
  void compileOnce() {
    classes = Jars.unpack(temp.resolve("classes"), compile("A", LONG));
  }

  @Test
  void anySeriesOfBuildsEndsLikeACleanBuild() throws IOException {
    List<Options> settings =
        List.of(
            MOVE,
            OFF,
            MOVE.toBuilder().storage(Storage.RESOURCE).build(),
            MOVE.toBuilder().strategy(Strategy.LAZY).build());
    Map<String, byte[]> compiled = new HashMap<>(compile("A", LONG));
    Random random = new Random(1);
    for (int build = 0; build < 40; build++) {
      String name = random.nextBoolean() ? "B" : "C";
      switch (random.nextInt(4)) {
        case 0 -> {
          compiled.remove("p/" + name + ".class");
          Files.deleteIfExists(classes.resolve("p/" + name + ".class"));
        }
        case 1, 2 -> {
          var renewed = compile(name, List.of("short", LONG, LONG + "!").get(random.nextInt(3)));
          compiled.putAll(renewed);
          Jars.unpack(classes, renewed);
        }
        default -> {}
      }
      Path clean = Jars.unpack(temp.resolve("clean" + build), compiled);
      if (random.nextInt(6) == 0) {
        tracked(classes).restore();
      } else {
        Options options = settings.get(random.nextInt(settings.size()));
        Rodata.rewrite(clean, clean, options);
        rewrite(classes, options);
      }
      assertThat(contents(classes)).as("build %d", build).isEqualTo(contents(clean));
      assertThat(Files.exists(classes.resolve("META-INF")))
          .as("folders of build %d", build)
          .isEqualTo(Files.exists(clean.resolve("META-INF")));
    }
  }

  @Test
  void theFoldersOfARewriteGoAndThoseOfTheBuildStay() throws IOException {
    Path empty = Files.createDirectory(classes.resolve("logs"));
    Options resources = MOVE.toBuilder().storage(Storage.RESOURCE).build();
    rewrite(classes, resources);
    assertThat(classes.resolve("META-INF/rodata")).isNotEmptyDirectory();
    Path added = Files.writeString(classes.resolve("META-INF/beans.xml"), "<beans/>");
    rewrite(classes, resources);
    tracked(classes).restore();
    assertThat(classes.resolve("META-INF/rodata")).doesNotExist();
    assertThat(added).exists();
    assertThat(empty).isEmptyDirectory();
  }

  @Test
  void aFileAndAFolderMayTradeNames() throws IOException {
    Path name = Files.writeString(classes.resolve("data"), "a file");
    rewrite(classes, MOVE);
    Files.delete(name);
    Path inner = Files.writeString(Files.createDirectory(name).resolve("inner"), "in a folder");
    rewrite(classes, MOVE);
    assertThat(inner).hasContent("in a folder");
    Files.delete(inner);
    Files.delete(name);
    Files.writeString(name, "a file again");
    tracked(classes).restore();
    assertThat(name).hasContent("a file again");
  }

  @Test
  void timeChangesOnlyWithTheContent() throws IOException {
    rewrite(classes, MOVE);
    FileTime past = FileTime.fromMillis(1_000_000_000_000L);
    Files.setLastModifiedTime(classes.resolve("p/A.class"), past);
    rewrite(classes, MOVE);
    assertThat(Files.getLastModifiedTime(classes.resolve("p/A.class"))).isEqualTo(past);
    rewrite(classes, OFF);
    Files.setLastModifiedTime(classes.resolve("p/A.class"), past);
    rewrite(classes, MOVE);
    assertThat(Files.getLastModifiedTime(classes.resolve("p/A.class"))).isGreaterThan(past);
  }

  @Test
  void classThatAnotherToolEditedKeepsItsHolders() throws Exception {
    rewrite(classes, MOVE);
    Path file = classes.resolve("p/A.class");
    byte[] edited = Files.readAllBytes(file);
    edited[7]--; // An older class-file version.
    Files.write(file, edited);
    rewrite(classes, OFF);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      assertThat(loader.loadClass("p.A").getMethod("text").invoke(null)).isSameAs(LONG);
    }
  }

  @Test
  void failedBuildLeavesNoTraceOnceTheEditIsUndone() throws IOException {
    Jars.unpack(classes, compile("B", "short"));
    rewrite(classes, MOVE);
    Map<Path, String> before = contents(classes);
    Files.writeString(classes.resolve("p/B.class"), "edited");
    Options failing = MOVE.toBuilder().formats(List.of(temp.resolve("missing.jar"))).build();
    assertThatThrownBy(() -> rewrite(classes, failing)).isInstanceOf(RodataException.class);
    Jars.unpack(classes, compile("B", "short"));
    rewrite(classes, MOVE);
    assertThat(contents(classes)).isEqualTo(before);
  }

  @Test
  void archiveComesBackUnlessItWasPackedAnew() throws IOException {
    Path jar = Jars.write(temp.resolve("app.jar"), compile("A", LONG));
    byte[] first = Files.readAllBytes(jar);
    rewrite(jar, MOVE);
    assertThat(Files.readAllBytes(jar)).isNotEqualTo(first);
    rewrite(jar, OFF);
    assertThat(jar).hasBinaryContent(first);

    rewrite(jar, MOVE);
    byte[] second = Files.readAllBytes(Jars.write(jar, compile("B", LONG)));
    tracked(jar).restore();
    assertThat(jar).hasBinaryContent(second);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksStayLinksAndNothingOutsideChanges() throws IOException {
    Path lib = Files.createDirectory(temp.resolve("lib"));
    Path jar = Jars.write(lib.resolve("b-1.0.jar"), compile("B", LONG));
    Path alias = Files.createSymbolicLink(lib.resolve("b.jar"), jar.getFileName());
    Path outside = Jars.write(temp.resolve("c.jar"), compile("C", LONG));
    Files.createSymbolicLink(lib.resolve("c.jar"), outside);
    byte[] original = Files.readAllBytes(jar);
    byte[] vendored = Files.readAllBytes(outside);
    FileTime time = Files.getLastModifiedTime(outside);

    rewrite(lib, MOVE);
    rewrite(lib, MOVE);
    assertThat(Files.readAllBytes(jar)).isNotEqualTo(original);
    tracked(lib).restore();

    assertThat(alias).isSymbolicLink().hasBinaryContent(original);
    assertThat(outside).hasBinaryContent(vendored);
    assertThat(Files.getLastModifiedTime(outside)).isEqualTo(time);
  }

  private TrackedOutput tracked(Path output) {
    return new TrackedOutput(output, temp.resolve("rodata"), output.getFileName());
  }

  private void rewrite(Path output, Options options) throws IOException {
    tracked(output).rewrite(options);
  }

  private static Map<String, byte[]> compile(String name, String text) {
    return Javac.compile(
        "package p;\npublic class %s { public static String text() { return \"%s\"; } }"
            .formatted(name, text));
  }

  private static Map<Path, String> contents(Path root) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        contents.put(root.relativize(file), Arrays.toString(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
