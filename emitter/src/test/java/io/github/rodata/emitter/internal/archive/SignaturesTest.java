package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignaturesTest {
  private static final String MANIFEST =
      "Manifest-Version: 1.0\r\n\r\nName: p/\r\nSealed: true\r\n\r\n";

  @TempDir Path folder;

  @Test
  void aJarSignedByJarsignerIsRefusedOrStrippedToWhatItWas() throws IOException {
    Zip zip = new Zip().file("META-INF/MANIFEST.MF", MANIFEST).file("p/" + "é".repeat(60), "old");
    Path jar = zip.write(folder.resolve("app.jar"));
    Map<String, String> unsigned = Edits.contents(Edits.rewrite(jar, Edits.RENEW));
    sign(jar);

    Edits.assertRefused(
        folder,
        () -> Edits.rewrite(jar, Edits.RENEW),
        "app.jar!META-INF/K.SF",
        "--strip-signatures");
    assertThat(Edits.rewrite(jar, jar, true, Edits.RENEW).signaturesStripped()).isTrue();
    assertThat(Edits.contents(jar)).containsExactlyEntriesOf(unsigned);
  }

  private void sign(Path jar) {
    String store = folder.resolve("keys").toString();
    Jdk jdk = Jdk.current();
    jdk.run(
            "keytool",
            "-genkeypair",
            "-keystore",
            store,
            "-storepass",
            "secret",
            "-alias",
            "k",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test")
        .succeeded();
    jdk.run("jarsigner", "-keystore", store, "-storepass", "secret", jar, "k").succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n", "\r"})
  void onlyDigestsLeaveTheManifest(String newline) {
    String signed =
        """
        Manifest-Version: 1.0
        Build-Digest: kept

        Name: p/a-long-
         name
        SHA-512-Digest: abc
         def
        sha1-digest: abc

        Name: p/B.class
        SHA-256-Digest: abc
        Java-Bean: true

        Name: p/C.class
        SHA-256-Digest: abc\
        """;
    String stripped =
        "Manifest-Version: 1.0\nBuild-Digest: kept\n\nName: p/B.class\nJava-Bean: true\n\n";

    assertThat(Signatures.withoutDigests(signed.replace("\n", newline)))
        .isEqualTo(stripped.replace("\n", newline));
  }

  @ParameterizedTest
  @CsvSource({
    "META-INF/A.SF, META-INF/A.DSA, true",
    "meta-inf/a.sf, meta-inf/a.ec, true",
    "META-INF/BOOT.SF, META-INF/MANIFEST.MF, false",
    "META-INF/keys/A.SF, META-INF/keys/A.RSA, false",
    "A.SF, A.RSA, false"
  })
  void aSignatureIsAFileAndABlockInMetaInf(String first, String second, boolean signed) {
    List<Entry> entries = List.of(new Entry(0, first, 1, 1), new Entry(1, second, 1, 1));

    assertThat(Signatures.isSigned(entries)).isEqualTo(signed);
  }

  @Test
  void strippingAlsoClearsTheSignatureThatAnEarlierRunCopied() throws IOException {
    Path in =
        Edits.tree(folder.resolve("in"), "META-INF/A.SF", "s", "META-INF/A.EC", "b", "A", "old");
    Path out = Edits.rewrite(in, Edits.NONE);
    Edits.rewrite(in, out, true, Edits.RENEW);

    assertThat(Edits.snapshot(out)).containsOnlyKeys("A", Edits.HOLDER, "META-INF/");
  }
}
