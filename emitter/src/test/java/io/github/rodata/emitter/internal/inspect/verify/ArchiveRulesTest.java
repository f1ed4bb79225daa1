package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Verification;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules V5 and G5: all in an archive that is not a class. */
@Tag("V5")
@Tag("G5")
class ArchiveRulesTest {
  private static final Map<String, byte[]> CLASSES =
      Javac.compile("package p; class A { Object o = \"a text to be moved\"; }");
  private static final String MANIFEST = "META-INF/MANIFEST.MF";
  private static final byte[] PLAIN = Specimen.zip(files("d/", "", "d/one", "1", "two", "2"));

  @TempDir Path folder;

  @Test
  void entriesThatChangedWentOrCame() {
    Verification verification =
        new Specimen(
                folder,
                files("same", "1", "changed", "1", "gone", ""),
                files("same", "1", "changed", "2", "new\u001b", ""))
            .verify();

    assertThat(verification.problems()).hasSize(3);
    assertThat(verification.summary())
        .contains(
            "in.jar!gone: missing from", "out.jar!new\\u001b: not in", "changed: its content");
  }

  @Test
  void foldersAndOrder() {
    Map<String, byte[]> before = files("d/", "", "d/one", "1", "two", "2");

    new Specimen(folder, before, files("d/one", "1", "two", "2")).assertRefused("d/: the folder");
    new Specimen(folder, before, files("d/", "", "two", "2", "d/one", "1")).assertRefused("place");
    new Specimen(folder, before, before)
        .files(files -> files.put("e/", new byte[0]))
        .assertRefused("e/: the folder is new");
    Specimen sound = Specimen.of(folder, CLASSES, holders());
    new Specimen(folder, CLASSES, new TreeMap<>(sound.after()))
        .assertRefused("does not come after");
  }

  @ParameterizedTest
  @CsvSource({
    "local, 6, flags",
    "local, 8, compression method",
    "local, 10, time",
    "local, 14, a reader of the stream",
    "local, 22, a reader of the stream",
    "central, 12, time",
    "central, 5, mode",
    "central, 40, mode"
  })
  void aFieldOfAHeader(String header, int offset, String words) throws IOException {
    byte[] zip = PLAIN.clone();
    String signature = header.equals("local") ? "PK\3\4" : "PK\1\2";
    zip[new String(zip, ISO_8859_1).lastIndexOf(signature) + offset] ^= 2;

    assertThat(problems(PLAIN, zip)).singleElement().asString().contains("!two: ", words);
  }

  @Test
  void aLaunchScriptOrAComment() throws IOException {
    byte[] launched = ("#!/bin/sh\n" + new String(PLAIN, ISO_8859_1)).getBytes(ISO_8859_1);
    byte[] commented = Arrays.copyOf(PLAIN, PLAIN.length + 1);
    commented[PLAIN.length - 2] = 1;

    assertThat(problems(launched, launched)).isEmpty();
    assertThat(problems(launched, PLAIN)).singleElement().asString().contains("launch script");
    assertThat(problems(launched, Damage.replace(launched, "/sh", "/ls"))).hasSize(1);
    assertThat(problems(commented, PLAIN)).singleElement().asString().contains("comment");
  }

  @Test
  void aZipThatOnlyTheJdkRefuses() throws IOException {
    Specimen sound = Specimen.of(folder, CLASSES, holders());
    byte[] zip = Specimen.zip(sound.after());
    // The last record gets a comment of one byte, which is not UTF-8.
    byte[] spoiled = Damage.replace(zip, "PK\5\6", "\377PK\5\6");
    spoiled[new String(zip, ISO_8859_1).lastIndexOf("PK\1\2") + 32] = 1;
    ByteBuffer end = ByteBuffer.wrap(spoiled).order(ByteOrder.LITTLE_ENDIAN);
    int directorySize = spoiled.length - 10;
    end.putInt(directorySize, end.getInt(directorySize) + 1);

    assertThat(problems(Specimen.zip(CLASSES), spoiled))
        .singleElement()
        .asString()
        .contains("the JDK cannot open it");
  }

  @Test
  void aLibraryOrABlobThatIsDeflated() {
    Map<String, byte[]> boot = Map.of("BOOT-INF/lib/a.jar", PLAIN);
    new Specimen(folder, boot, boot).assertPasses();
    assertThat(Rodata.verify(folder.resolve("in.jar"), deflated("b.jar", boot)).summary())
        .contains("a.jar: it differs in its compression method");

    Specimen sound = Specimen.of(folder, CLASSES, holders().storage(Storage.RESOURCE));
    assertThat(
            Rodata.verify(deflated("a.jar", CLASSES), deflated("b.jar", sound.after())).problems())
        .singleElement()
        .asString()
        .contains("rule F7");
  }

  @Test
  void thePackagingOfANestedLibrary() {
    String name = "WEB-INF/lib/a.jar";
    byte[] withoutFolder = Specimen.zip(files("d/one", "1", "two", "2"));

    new Specimen(folder, Map.of(name, PLAIN), Map.of(name, withoutFolder))
        .assertRefused("a.jar!d/: the folder");
  }

  @Test
  void aFileOfADirectoryThatLostItsMode() {
    Path before = Jars.unpack(folder.resolve("a"), files("run", "#!/bin/sh"));
    Path after = Jars.unpack(folder.resolve("b"), files("run", "#!/bin/sh"));
    before.resolve("run").toFile().setExecutable(true);
    assumeFalse(Files.isExecutable(after.resolve("run")));

    assertThat(Rodata.verify(before, after).summary()).contains("run: it differs in its mode");
  }

  @Test
  void aSignatureThatStaysOrTakesMoreWithIt() {
    Map<String, byte[]> signed =
        files(
            MANIFEST,
            "Manifest-Version: 1.0\n\nName: p/\nSealed: true\nSHA-256-Digest: x\n\n",
            "META-INF/KEY.SF",
            "signature",
            "META-INF/KEY.RSA",
            "block");
    signed.putAll(CLASSES);
    Specimen stripped = Specimen.of(folder, signed, holders().stripSignatures(true));
    Map<String, byte[]> stillSigned = new LinkedHashMap<>(signed);
    stillSigned.putAll(stripped.after());
    stillSigned.put(MANIFEST, signed.get(MANIFEST));
    String library = "BOOT-INF/lib/a.jar";

    assertThat(stripped.verify().summary()).contains("The signatures went");
    stripped.bytes(MANIFEST, b -> Damage.replace(b, "true", "false")).assertRefused(MANIFEST);
    new Specimen(folder, signed, stillSigned).assertRefused("voids the signature");
    new Specimen(
            folder,
            Map.of(library, Specimen.zip(signed)),
            Map.of(library, Specimen.zip(stripped.after())))
        .assertRefused("a signed library has changed");
  }

  @Test
  void layersThatMissANewFileOrListAnother() {
    String index = "BOOT-INF/layers.idx";
    Map<String, byte[]> boot =
        files(index, "- \"app\":\n  - \"BOOT-INF/classes/p/A.class\"\n  - \"" + index + "\"\n");
    boot.put("BOOT-INF/classes/" + A, CLASSES.get(A));
    Specimen sound = Specimen.of(folder, boot, holders());

    sound.bytes(index, bytes -> boot.get(index)).assertRefused("$Rodata$", "no layer");
    sound
        .bytes(index, bytes -> Damage.replace(bytes, "\n", "\n$Rodata$\n"))
        .assertRefused("layers.idx: its content");
  }

  private Path deflated(String name, Map<String, byte[]> files) {
    return Jars.write(folder.resolve(name), files);
  }

  private List<String> problems(byte[] before, byte[] after) throws IOException {
    return Rodata.verify(
            Files.write(folder.resolve("a.jar"), before),
            Files.write(folder.resolve("b.jar"), after))
        .problems();
  }

  private static Map<String, byte[]> files(String... namesAndTexts) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
    }
    return files;
  }
}
