package io.github.rodata.emitter.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Rule R9: a rewrite removes a generated file only if nothing can load it. */
@Tag("R9")
class MovedTreeTest {
  private static final String TEXT = "the only copy of this text";
  private static final String SOURCE =
      "package p;\npublic class A { static String f() { return \"" + TEXT + "\"; } }";
  private static final List<String> FOLDERS =
      List.of(
          "classes/",
          "java/main/",
          "p/",
          "BOOT-INF/classes/",
          "WEB-INF/classes/",
          "WEB-INF/",
          "META-INF/versions/7/",
          "META-INF/versions/8/",
          "META-INF/versions/11/",
          "META-INF/versions/011/",
          "META-INF/versions/12345/",
          "META-INF/",
          "a b/");

  @TempDir Path folder;
  private int runs;

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aTreeRunsWhereverItIsMoved(Storage storage) {
    Options.Builder options = Rewrite.above(10).storage(storage);
    Map<String, byte[]> tree = Rewrite.of(Javac.compile(SOURCE), options).after();
    Random random = new Random(9);
    for (int round = 0; round < 60; round++) {
      String prefix = "";
      for (int depth = 1 + random.nextInt(3); depth > 0; depth--) {
        prefix += FOLDERS.get(random.nextInt(FOLDERS.size()));
      }
      // Spring Boot's repackaging leaves META-INF where it was.
      String blobPrefix = random.nextBoolean() ? prefix : "";
      Map<String, byte[]> moved = new TreeMap<>(Javac.compile("package p; class Other {}"));
      for (var file : tree.entrySet()) {
        moved.put(
            (file.getKey().startsWith("p/") ? prefix : blobPrefix) + file.getKey(),
            file.getValue());
      }

      Map<String, byte[]> after = rewrite(moved, options.build(), round % 3);

      Map<String, byte[]> visible = new HashMap<>();
      for (String name : tree.keySet()) {
        visible.put(name, after.get((name.startsWith("p/") ? prefix : blobPrefix) + name));
      }
      assertThat(visible).as(prefix).doesNotContainValue(null);
      assertThat(new MemoryLoader(visible).call("p.A", "f")).as(prefix).isSameAs(TEXT);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0",
    "p/A.classdata, 3",
    "p/Encrypted.class, 3",
    "lib/users.jar, 3",
    "p/New.class, 3"
  })
  void filesGoOnlyIfNoClassCanBeHidden(String hidingPlace, int kept) throws IOException {
    Options.Builder options = Rewrite.above(10).storage(Storage.RESOURCE);
    Map<String, byte[]> files = new TreeMap<>(Rewrite.of(Javac.compile(SOURCE), options).after());
    byte[] user = files.remove("p/A.class");
    files.putAll(Javac.compile("package p; class Other {}"));
    switch (hidingPlace) {
      case "p/A.classdata" -> files.put(hidingPlace, user);
      case "p/Encrypted.class" -> files.put(hidingPlace, "scrambled".getBytes(UTF_8));
      case "lib/users.jar" ->
          files.put(
              hidingPlace,
              Files.readAllBytes(Jars.write(folder.resolve("u.jar"), Map.of("p/A.class", user))));
      case "p/New.class" -> {
        user[6] = 1;
        files.put(hidingPlace, user);
      }
      default -> {}
    }

    for (int way = 0; way < 3; way++) {
      Set<String> names = rewrite(files, options.build(), way).keySet();
      assertThat(names).filteredOn(name -> name.contains("$Rodata$")).hasSize(kept);
      assertThat(names).filteredOn(name -> name.startsWith("META-INF/")).hasSize(kept);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "p/A.class, p/X.class, p/X.class META-INF/versions/8/p/X.class META-INF/versions/11/p/X.class, false",
    "META-INF/versions/17/p/A.class, p/X.class, META-INF/versions/11/p/X.class, false",
    "p/A.class, p/Y.class, META-INF/versions/11/p/Y.class, true",
    "META-INF/versions/11/p/A.class, META-INF/b, META-INF/b, false",
    "BOOT-INF/classes/p/A.class, META-INF/b, META-INF/b, false",
    "WEB-INF/classes/p/A.class, META-INF/b, META-INF/b, true",
    "p/A.class, p/Z.class, '', true"
  })
  void aNameLoadsWhatTheJdkAndSpringBootWouldLoad(
      String from, String path, String entries, boolean mayBeMissing) {
    Map<String, byte[]> files = new TreeMap<>();
    String versions = "META-INF/versions/";
    for (String name :
        List.of(
            "p/X.class",
            versions + "7/p/X.class",
            versions + "8/p/X.class",
            versions + "11/p/X.class",
            versions + "11/p/Y.class",
            versions + "11/META-INF/b",
            "META-INF/b",
            "BOOT-INF/classes/p/Z.class")) {
      files.put(name, new byte[1]);
    }
    try (Container jar = Archives.open(Jars.write(folder.resolve("a.jar"), files))) {
      ClassPath.Found found = new ClassPath(jar).find(Place.of(from), path);

      assertThat(String.join(" ", found.entries().stream().map(Entry::name).toList()))
          .isEqualTo(entries);
      assertThat(found.mayBeMissing()).isEqualTo(mayBeMissing);
    }
  }

  /** Rewrites a jar, a directory in place, or a directory over an earlier copy of itself. */
  private Map<String, byte[]> rewrite(Map<String, byte[]> files, Options options, int way) {
    Path in = folder.resolve("in" + runs++);
    if (way == 0) {
      Rodata.rewrite(Jars.write(in, files), in, options);
      return Jars.read(in);
    }
    Path out = way == 1 ? in : Jars.unpack(folder.resolve("out" + runs), files);
    Rodata.rewrite(Jars.unpack(in, files), out, options);
    Map<String, byte[]> after = new TreeMap<>();
    try (Container result = Archives.open(out)) {
      result.entries().forEach(entry -> after.put(entry.name(), result.read(entry)));
    }
    return after;
  }
}
