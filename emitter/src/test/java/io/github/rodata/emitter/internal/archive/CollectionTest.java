package io.github.rodata.emitter.internal.archive;

import static io.github.rodata.emitter.internal.archive.Application.LIBRARY;
import static io.github.rodata.emitter.internal.archive.Application.MAIN;
import static io.github.rodata.emitter.internal.archive.Application.SIGNED;
import static io.github.rodata.emitter.internal.archive.Application.TABLE_CLASS;
import static io.github.rodata.emitter.internal.archive.Application.assertRewritten;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of spec/collections.md, for folders and zips. */
class CollectionTest {
  private static final Options DEFAULTS = Options.defaults();

  @TempDir Path folder;

  private Path app() throws IOException {
    Path app =
        Jars.unpack(
            folder.resolve("app"),
            Map.of("bin/app", Zip.bytes("#!/bin/sh"), "lib/app.jar", MAIN, "lib/t.jar", LIBRARY));
    Files.setPosixFilePermissions(
        app.resolve("bin/app"), PosixFilePermissions.fromString("rwxr-x---"));
    return app;
  }

  private static String analysis(Path input) {
    return Rodata.analyze(List.of(input), DEFAULTS).summary().replaceAll("\\s+", " ");
  }

  @Test
  @Tag("C1")
  void aFolderOfJarsIsRewrittenAndRuns() throws IOException {
    Path app = app();
    Path out = folder.resolve("out");

    Report report = Application.rewrite(app, out);

    assertThat(report.summary()).containsSubsequence("in 1 of 2 archives:", "lib/t.jar\n");
    assertThat(report.summary()).doesNotContain("lib/app.jar");
    assertThat(out.resolve("lib/app.jar")).hasBinaryContent(MAIN);
    assertRewritten(Files.readAllBytes(out.resolve("lib/t.jar")));
    assertThat(Files.getPosixFilePermissions(out.resolve("bin/app")))
        .isEqualTo(PosixFilePermissions.fromString("rwxr-x---"));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(Run.of(java, "-cp", out + "/lib/*", "app.Main").succeeded())
        .isEqualTo(Application.TABLE);
    assertThat(Rodata.verify(app, out).summary()).contains("t.jar: 1 site in 1 class");
    assertThat(analysis(app)).contains("It frees an estimated", "lib/t.jar");
  }

  @Test
  void theJsonHasARowForEachArchive() throws IOException {
    Path out = folder.resolve("out");
    String json = Rodata.rewrite(app(), out, DEFAULTS).toJson();

    JsonObject input =
        JsonParser.parseString(json)
            .getAsJsonObject()
            .getAsJsonArray("inputs")
            .get(0)
            .getAsJsonObject();
    assertThat(input.getAsJsonArray("archives"))
        .map(row -> row.getAsJsonObject())
        .map(row -> row.get("name") + " " + row.get("movedLiterals") + " " + row.get("sizeAfter"))
        .containsExactly(
            "\"lib/app.jar\" 0 " + MAIN.length,
            "\"lib/t.jar\" 1 " + Files.size(out.resolve("lib/t.jar")));
  }

  @ParameterizedTest
  @CsvSource({"app.zip, app-1/lib/t.jar", "app.ear, ejb.jar", "app.aar, classes.jar"})
  void aZipWithNoClassIsACollection(String name, String jar) throws IOException {
    Zip zip = new Zip().file("bin/app", "#!/bin/sh").with(entry -> entry.setUnixMode(0100755));
    Path out = folder.resolve("out-" + name);

    Application.rewrite(zip.file(jar, LIBRARY).write(folder.resolve(name)), out);

    assertRewritten(Jars.read(out).get(jar));
    assertThat(Zip.list(out)).map(ZipArchiveEntry::getUnixMode).startsWith(0100755);
  }

  @Test
  @Tag("C2")
  void theModulesOfAnEarAreOpenedAlsoInAFolder() throws IOException {
    Zip war = new Zip().file("WEB-INF/lib/t.jar", LIBRARY).file("applet.jar", LIBRARY);
    Zip ear =
        new Zip()
            .file("web.war", war.toBytes())
            .file("adapter.rar", new Zip().file("t.jar", LIBRARY).toBytes())
            .file("manual.rar", "Rar!");
    Path in = Jars.unpack(folder.resolve("deploy"), Map.of("a.ear", ear.toBytes()));

    String summary = Application.rewrite(in, folder.resolve("out")).summary();

    Map<String, byte[]> modules = Jars.read(folder.resolve("out/a.ear"));
    assertRewritten(Zip.stream(modules.get("web.war")).get("WEB-INF/lib/t.jar"));
    assertRewritten(Zip.stream(modules.get("adapter.rar")).get("t.jar"));
    assertThat(Zip.stream(modules.get("web.war")).get("applet.jar")).isEqualTo(LIBRARY);
    assertThat(summary)
        .contains("a.ear!web.war\n", "a.ear!adapter.rar!t.jar\n", "Copied 2 files without");
  }

  @Test
  @Tag("C3")
  void aSignedJarStaysWithItsReasonEvenWhenSignaturesAreStripped() throws IOException {
    Path app = app();
    Files.write(app.resolve("lib/signed.jar"), SIGNED);

    Report report = Rodata.rewrite(app, app, Options.builder().stripSignatures(true).build());

    assertThat(app.resolve("lib/signed.jar")).hasBinaryContent(SIGNED);
    assertRewritten(Files.readAllBytes(app.resolve("lib/t.jar")));
    assertThat(report.summary()).contains("would void a signature: lib/signed.jar.");
  }

  @ParameterizedTest
  @CsvSource({
    "lib/t.jar, lib/t.jar.sha1, checksum",
    "jre/lib/rt.jar, jre/bin/java, Java runtime",
    "old.zip, readme, is data"
  })
  @Tag("C3")
  void anArchiveThatMustNotChangeIsCountedAsUnread(String name, String beside, String reason) {
    Path in =
        Jars.unpack(
            folder.resolve("in"), Map.of("a.jar", MAIN, name, LIBRARY, beside, new byte[1]));

    Report report = Application.rewrite(in, folder.resolve("out"));

    assertThat(report.changed()).isFalse();
    assertThat(report.summary()).containsSubsequence("Copied 1 file without", name, reason);
    assertThat(analysis(in)).contains("not judged: 1 archive", reason);
  }

  @Test
  @Tag("C4")
  void jarsInAJarOrAClassFolderAreDataAndGetNoVerdict() throws IOException {
    Path resources = new Zip().file("agent.jar", LIBRARY).write(folder.resolve("resources.jar"));
    Map<String, byte[]> files = new HashMap<>(Zip.stream(MAIN));
    files.putAll(Map.of("a.jar", LIBRARY, "b.jar", LIBRARY));
    Path classes = Jars.unpack(folder.resolve("classes"), files);

    assertThat(Rodata.rewrite(resources, resources, DEFAULTS).changed()).isFalse();
    assertThat(Rodata.rewrite(classes, classes, DEFAULTS).changed()).isFalse();
    assertThat(analysis(resources)).contains("Speed: unknown", "Memory: unknown", "1 archive");
    assertThat(analysis(classes)).contains("Memory: no", "2 archives");
  }

  @Test
  void aClassOutsideAnyClassRootLeavesAFolderACollection() throws IOException {
    Path app = app();
    Jars.unpack(app, Map.of("examples/classes/lib/Table.class", TABLE_CLASS));

    Report report = Application.rewrite(app, folder.resolve("out"));

    assertThat(report.movedLiterals()).isEqualTo(1);
    assertThat(report.summary()).contains("Copied 1 file without", "Table.class");
  }

  @Test
  @Tag("C5")
  void linksWithinTheFolderStayLinks() throws IOException {
    Path app = app();
    Map<String, String> links = Map.of("lib/latest.jar", "t.jar", "run", "bin/app", "jars", "lib");
    for (Map.Entry<String, String> link : links.entrySet()) {
      Files.createSymbolicLink(app.resolve(link.getKey()), Path.of(link.getValue()));
    }
    Path out = folder.resolve("out");

    assertThat(Application.rewrite(app, out).movedLiterals()).isEqualTo(1);
    assertThat(Application.rewrite(app, out).movedLiterals()).isEqualTo(1);
    Rodata.rewrite(app, app, DEFAULTS);

    for (Map.Entry<String, String> link : links.entrySet()) {
      assertThat(Files.readSymbolicLink(out.resolve(link.getKey()))).hasToString(link.getValue());
      assertThat(Files.readSymbolicLink(app.resolve(link.getKey()))).hasToString(link.getValue());
    }
    Files.delete(out.resolve("run"));
    assertThat(Rodata.verify(app, out).problems()).singleElement().asString().contains("link run");
  }

  @Test
  @Tag("C6")
  void aDamagedJarChangesNothing() throws IOException {
    Path app = app();
    Files.write(app.resolve("lib/z.jar"), Arrays.copyOf(LIBRARY, LIBRARY.length / 2));

    for (Path out : List.of(app, folder.resolve("out"))) {
      Edits.assertRefused(folder, () -> Rodata.rewrite(app, out, DEFAULTS), "z.jar: corrupt");
    }
  }

  @Test
  @Tag("C7")
  void verifyLooksIntoEachJarAndAtTheOtherFiles() throws IOException {
    Path app = app();
    Files.write(app.resolve("lib/signed.jar"), SIGNED);
    Path out = folder.resolve("out");
    Application.rewrite(app, out);
    Map<String, byte[]> library = new HashMap<>(Jars.read(out.resolve("lib/t.jar")));
    library.keySet().removeIf(name -> name.contains("$Rodata$"));
    new Zip().files(library).write(out.resolve("lib/t.jar"));
    Path signed = out.resolve("lib/signed.jar");
    Rodata.rewrite(signed, signed, Options.builder().stripSignatures(true).build());
    Files.delete(out.resolve("lib/app.jar"));
    Files.setPosixFilePermissions(
        out.resolve("bin/app"), PosixFilePermissions.fromString("rw-------"));

    assertThat(String.join("\n", Rodata.verify(app, out).problems()))
        .contains("app.jar: missing", "t.jar!lib/Table.class", "signed library", "its mode");
  }

  @Test
  @Tag("C6")
  void severalInputsAreAllReadBeforeAnyIsWritten() throws IOException {
    Map<Path, Path> outputs = new LinkedHashMap<>();
    for (Path jar :
        List.of(
            Files.write(folder.resolve("t.jar"), LIBRARY),
            Files.write(folder.resolve("signed.jar"), SIGNED),
            Files.write(folder.resolve("bad.jar"), new byte[9]))) {
      outputs.put(jar, jar);
    }
    Edits.assertRefused(folder, () -> Rodata.rewrite(outputs, DEFAULTS), "bad.jar");

    outputs.remove(folder.resolve("bad.jar"));
    Report report = Rodata.rewrite(outputs, DEFAULTS);

    assertRewritten(Files.readAllBytes(folder.resolve("t.jar")));
    assertThat(folder.resolve("signed.jar")).hasBinaryContent(SIGNED);
    assertThat(report.sizeBefore()).isEqualTo(LIBRARY.length + SIGNED.length);
    assertThat(report.summary()).contains("2 inputs (in place)", "1 of 2 archives", "signature");
  }

  @Test
  void anOutputMayNotReplaceAnotherInputOrOutput() throws IOException {
    Path a = Files.write(folder.resolve("a.jar"), LIBRARY);
    Path b = Files.write(folder.resolve("b.jar"), MAIN);
    Path out = folder.resolve("out.jar");

    for (Map<Path, Path> outputs : List.of(Map.of(a, out, b, out), Map.of(a, b, b, out))) {
      Edits.assertRefused(folder, () -> Rodata.rewrite(outputs, DEFAULTS), "would collide");
    }
  }
}
