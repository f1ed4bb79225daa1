package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars that broke other tools, rewritten by the real engine and then run. */
class OddJarTest {
  // Under the C locale the JVM itself cannot name a file with an accent.
  private static final String NAME =
      "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "my äpp" : "my app";

  @TempDir Path folder;

  private Path rewriteAndRun(Zip zip) throws Exception {
    Path out = folder.resolve(NAME + "/out.jar");
    Rodata.rewrite(zip.write(folder.resolve(NAME + ".JAR")), out, Program.OPTIONS);
    assertThat(Jars.read(out).get("p/Main.class"))
        .isNotEqualTo(Program.CLASSES.get("p/Main.class"));
    Program.assertRuns(out);
    return out;
  }

  @Test
  void filesThatAreOnlyNamedLikeClassesAreKept() throws Exception {
    Map<String, byte[]> others =
        Map.of(
            "__MACOSX/p/._Main.class", Zip.bytes("\0\5\26\7\0\2\0\0Mac OS X"),
            "p/Empty.class", new byte[0],
            "templates/Main.class", Program.CLASSES.get("p/Main.class"));
    Path out =
        rewriteAndRun(new Zip().files(others).folder("Folder.class/").files(Program.CLASSES));

    assertThat(Edits.contents(out)).containsAllEntriesOf(Edits.text(others));
  }

  @Test
  void duplicateClassesBothStay() throws Exception {
    String twice = "p/Main$Text.class";
    Path out =
        rewriteAndRun(new Zip().files(Program.CLASSES).file(twice, Program.CLASSES.get(twice)));

    assertThat(Zip.list(out)).filteredOn(entry -> entry.getName().equals(twice)).hasSize(2);
  }

  @Test
  void namesThatClimbOutStayNames() throws Exception {
    byte[] main = Program.CLASSES.get("p/Main.class");
    String absolute = folder.resolve("p/Main.class").toString();
    Path out =
        rewriteAndRun(
            new Zip().files(Program.CLASSES).file("../p/Main.class", main).file(absolute, main));

    assertThat(Jars.read(out)).containsKey("../p/Main.class");
    assertThat(Edits.snapshot(folder)).containsOnlyKeys(NAME + ".JAR", NAME + "/out.jar");
  }

  @Test
  void aSingleClassRunsWithTheFilesWrittenAroundIt() throws Exception {
    Path main = Jars.unpack(folder, Program.CLASSES).resolve("p/Main.class");
    Rodata.rewrite(main, main, Program.OPTIONS.toBuilder().storage(Storage.RESOURCE).build());

    assertThat(folder.resolve("META-INF/rodata")).isNotEmptyDirectory();
    Program.assertRuns(folder);
  }

  @Test
  void aPartlyRecompiledDirectoryLosesItsStaleHolders() throws Exception {
    String other = "package p; class Other { String text() { return \"%s\"; } }";
    Path classes = Jars.unpack(folder.resolve("classes"), Program.CLASSES);
    Path fresh = Jars.unpack(folder.resolve("fresh"), Program.CLASSES);
    Jars.unpack(classes, Javac.compile(other.formatted("first ".repeat(50))));
    Rodata.rewrite(classes, classes, Program.OPTIONS);
    Map<String, byte[]> recompiled = Javac.compile(other.formatted("second ".repeat(50)));
    for (Path directory : List.of(classes, fresh)) {
      Rodata.rewrite(Jars.unpack(directory, recompiled), directory, Program.OPTIONS);
    }

    assertThat(Edits.snapshot(classes)).isEqualTo(Edits.snapshot(fresh));
    Program.assertRuns(classes);
  }
}
