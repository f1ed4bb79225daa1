package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.jar.Indexes;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ModuleHashesAttribute;

/** Whatever another file records of an archive stays true, and the rest is still rewritten. */
@Tag("C3")
class RecordedArchivesTest {
  private static final byte[] OTHER =
      new Zip().file("lib/Table.class", Application.TABLE_CLASS).comment("other").toBytes();

  @TempDir Path folder;

  private Path app(Map<String, byte[]> more) {
    Jars.unpack(
        folder.resolve("app"), Map.of("lib/kept.jar", Application.LIBRARY, "lib/free.jar", OTHER));
    return Jars.unpack(folder.resolve("app"), more);
  }

  private static byte[] digest(String algorithm) throws Exception {
    return MessageDigest.getInstance(algorithm).digest(Application.LIBRARY);
  }

  private void assertOnlyOneStays(Path app, String kept, String recorder) throws IOException {
    Path out = folder.resolve("out");

    Report report = Application.rewrite(app, out);

    assertThat(out.resolve(kept)).hasSameBinaryContentAs(app.resolve(kept));
    Application.assertRewritten(Files.readAllBytes(out.resolve("lib/free.jar")));
    assertThat(report.summary()).containsSubsequence(kept, "would no longer match: see ", recorder);
    assertThat(report.toJson()).contains("\"cause\": \"" + recorder);
    Path copy = Files.copy(app.resolve(kept), folder.resolve("copy.jar"));
    Rodata.rewrite(copy, out.resolve(kept), Options.defaults());
    assertThat(Rodata.verify(app, out).problems())
        .singleElement()
        .asString()
        .contains(kept, recorder);
  }

  static Stream<Arguments> listsOfChecksums() throws Exception {
    HexFormat hex = HexFormat.of();
    return Stream.of(
        Arguments.of("SHA256SUMS", Zip.bytes(hex.formatHex(digest("SHA-256")) + " *renamed\n")),
        Arguments.of(
            "sums.txt",
            ("\uFEFF" + hex.withUpperCase().formatHex(digest("MD5")))
                .getBytes(StandardCharsets.UTF_16LE)),
        Arguments.of(
            "p2/artifacts.xml", Zip.bytes("<p value='" + hex.formatHex(digest("SHA-512")) + "'/>")),
        Arguments.of(
            "_CodeSignature/CodeResources",
            Zip.bytes("<data>" + Base64.getEncoder().encodeToString(digest("SHA-1")) + "</data>")),
        Arguments.of(
            "digest2.txt",
            Zip.bytes("lib/free.jar\nlib/kept.jar = " + "0a".repeat(32) + "\nfree.jar")),
        Arguments.of("update.xml", Zip.bytes("<file path=\"lib/kept.jar\" checksum=\"1f\"/>")));
  }

  @ParameterizedTest
  @MethodSource("listsOfChecksums")
  void aChecksumAnywhere(String name, byte[] content) throws IOException {
    assertOnlyOneStays(app(Map.of(name, content)), "lib/kept.jar", name);
  }

  @ParameterizedTest
  @CsvSource({"repo/a.jar, ../lib/kept.jar, repo/a.jar.asc", "jars, lib, repo/b.jar.asc"})
  @DisabledOnOs(OS.WINDOWS)
  void aSignatureBesideALink(String link, String target, String signature) throws IOException {
    Path app = app(Map.of(signature, new byte[1]));
    Files.createSymbolicLink(app.resolve(link), Path.of(target));
    Files.createSymbolicLink(app.resolve("repo/b.jar"), Path.of("../jars/./kept.jar"));

    assertOnlyOneStays(app, "lib/kept.jar", signature);
  }

  @ParameterizedTest
  @CsvSource({"1, ./app/a.jar", "2, ../a.jar"})
  void aSignatureBesideALinkInATar(char type, String target) throws IOException {
    Path tar = folder.resolve("app.tar");
    try (var out = new TarArchiveOutputStream(Files.newOutputStream(tar))) {
      for (String name : List.of("./app/a.jar", "app/repo/b.jar.asc")) {
        TarArchiveEntry file = new TarArchiveEntry(name);
        file.setSize(OTHER.length);
        out.putArchiveEntry(file);
        out.write(OTHER);
        out.closeArchiveEntry();
      }
      TarArchiveEntry link = new TarArchiveEntry("app/repo/b.jar", (byte) type);
      link.setLinkName(target);
      out.putArchiveEntry(link);
      out.closeArchiveEntry();
    }

    assertThat(Application.rewrite(tar, tar).summary())
        .contains("Nothing moved", "see app/repo/b.jar.asc");
  }

  @Test
  void aLinkInAZipIsNoJarAndCanHaveASignature() throws IOException {
    Zip zip = new Zip().file("a-1.jar", OTHER).file("b-1.jar", OTHER).file("b.jar.sig", "");
    for (String name : List.of("a", "b")) {
      zip.file(name + ".jar", name + "-1.jar").with(entry -> entry.setUnixMode(0120777));
    }
    Path out = folder.resolve("out.zip");

    Application.rewrite(zip.write(folder.resolve("app.zip")), out);

    Application.assertRewritten(Jars.read(out).get("a-1.jar"));
    assertThat(Jars.read(out).get("b-1.jar")).isEqualTo(OTHER);
    assertThat(Zip.list(out)).filteredOn(ZipArchiveEntry::isUnixSymlink).hasSize(2);
  }

  @Test
  void aChecksumOfALibraryInAWar() throws Exception {
    Zip war =
        new Zip()
            .file("WEB-INF/lib/kept.jar", Application.LIBRARY)
            .file("WEB-INF/lib/free.jar", OTHER)
            .file("WEB-INF/sums", HexFormat.of().formatHex(digest("SHA-1")));
    Path out = folder.resolve("out.war");

    Application.rewrite(war.write(folder.resolve("a.war")), out);

    assertThat(Jars.read(out).get("WEB-INF/lib/kept.jar")).isEqualTo(Application.LIBRARY);
    Application.assertRewritten(Jars.read(out).get("WEB-INF/lib/free.jar"));
  }

  private static byte[] module(String name, String... hashed) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V9, Opcodes.ACC_MODULE, "module-info", null, null, null);
    writer.visitModule(name, 0, null).visitEnd();
    writer.visitAttribute(
        new ModuleHashesAttribute(
            "SHA-256", List.of(hashed), Collections.nCopies(hashed.length, new byte[32])));
    return new Zip()
        .file("module-info.class", writer.toByteArray())
        .file("lib/Table.class", Application.TABLE_CLASS)
        .toBytes();
  }

  @Test
  void theHashOfAModule() throws IOException {
    Path app = app(Map.of("lib/kept.jar", module("kept"), "lib/free.jar", module("free", "kept")));

    assertOnlyOneStays(app, "lib/kept.jar", "lib/free.jar");
  }

  private Path quarkus() {
    String bytecode = "quarkus/generated-bytecode.jar";
    return app(
        Map.of(bytecode, OTHER, Indexes.QUARKUS, Zip.bytes("\0" + bytecode + "\0lib/free.jar")));
  }

  @Test
  void anIndexOfEntries() throws IOException {
    assertOnlyOneStays(quarkus(), "quarkus/generated-bytecode.jar", Indexes.QUARKUS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anIndexOfFoldersAllowsNoResources(boolean isQuarkus) throws IOException {
    byte[] indexing =
        new Zip().file("META-INF/INDEX.LIST", "main.jar\n\nlib/free.jar\nlib\n").toBytes();
    Path app = isQuarkus ? quarkus() : app(Map.of("main.jar", indexing));
    Path out = folder.resolve("out");
    Options resources = Options.builder().storage(Storage.RESOURCE).build();

    assertThat(Rodata.rewrite(app, out, resources).summary())
        .contains("hide a new resource (see --storage class)");

    assertThat(out.resolve("lib/free.jar")).hasBinaryContent(OTHER);
    Application.assertRewritten(Files.readAllBytes(out.resolve("lib/kept.jar")));
    Rodata.rewrite(
        Files.write(folder.resolve("copy.jar"), OTHER), out.resolve("lib/free.jar"), resources);
    assertThat(Rodata.verify(app, out).problems())
        .singleElement()
        .asString()
        .contains("new resources");
  }

  @Test
  void aJarWithAnIndexOfItsOwnOffsets() throws IOException {
    Path jar =
        new Zip()
            .file("lib/Table.class", Application.TABLE_CLASS)
            .file("__index__", "")
            .write(folder.resolve("a.jar"));

    assertThat(Application.rewrite(jar, jar).summary())
        .contains("Nothing moved", "an index of its entries");
  }

  @Test
  void jarsThatAreNamedFareAsInTheirFolder() throws IOException {
    quarkus();
    app(Map.of("jre/lib/rt.jar", OTHER, "jre/release", new byte[1]));
    Path app =
        app(
            Map.of(
                "lib/kept.jar.asc",
                new byte[1],
                "lib/a.jar",
                module("a"),
                "lib/b.jar",
                module("b", "a")));
    Rodata.rewrite(app, folder.resolve("out"), Options.defaults());
    Map<Path, Path> named = new HashMap<>();
    try (Stream<Path> files = Files.walk(app)) {
      files.filter(file -> file.toString().endsWith(".jar")).forEach(jar -> named.put(jar, jar));
    }

    assertThat(Rodata.rewrite(named, Options.defaults()).summary()).contains("Copied 4 files");

    assertThat(Edits.snapshot(app)).isEqualTo(Edits.snapshot(folder.resolve("out")));
  }

  @Test
  void whatOnlyDescribesTheJarsIsCalledStale() throws Exception {
    byte[] classData = HexFormat.of().parseHex("a2ab0bf000");
    byte[] bill = Zip.bytes(HexFormat.of().formatHex(digest("SHA-256")));
    Path app =
        app(
            Map.of(
                "app.aot",
                classData,
                "jre/lib/server/classes.jsa",
                classData,
                "app.cdx.json",
                bill));

    Report report = Application.rewrite(app, folder.resolve("out"));

    assertThat(report.summary())
        .contains("in 2 of 2 archives", "app.aot is stale", "app.cdx.json is stale")
        .doesNotContain("classes.jsa");
    assertThat(
            Rodata.rewrite(folder.resolve("out"), folder.resolve("again"), Options.defaults())
                .summary())
        .doesNotContain("stale");
  }
}
