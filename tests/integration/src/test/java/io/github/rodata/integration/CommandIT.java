package io.github.rodata.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The jars that users run: the command and the javac plugin. */
class CommandIT extends InWorkspace {
  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void rewritesLuceneAsTheApiDoes(Jdk jdk) {
    Path lucene = Corpus.LUCENE.jar();
    Path output = workspace.newFolder().resolve("out.jar");
    rodata(jdk, "rewrite", lucene, "-o", output, "--threshold", 100).succeeded();
    rodata(jdk, "verify", lucene, output).succeeded();
    Corpus.LUCENE.assertWorks(output, jdk, workspace);
    if (jdk.equals(Jdk.current())) {
      assertThat(output).hasSameBinaryContentAs(workspace.rewrite(lucene, Setting.at(100)));
    }
  }

  @Test
  void refusesASignedJarUnlessToldToStripIt() {
    Jdk jdk = Jdk.current();
    Path signed = Corpus.BOUNCY_CASTLE.jar();
    Path output = workspace.newFolder().resolve("out.jar");

    Run refused = rodata(jdk, "rewrite", signed, "-o", output, "--threshold=1000");
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err()).contains("bcprov", "--strip-signatures").doesNotContain("\tat ");
    assertThat(output.getParent()).isEmptyDirectory();

    rodata(jdk, "rewrite", signed, "-o", output, "--threshold=1000", "--strip-signatures")
        .succeeded();
    assertThat(Jars.read(output).keySet()).noneMatch(n -> n.matches("META-INF/.*\\.(SF|DSA|RSA)"));
    Corpus.BOUNCY_CASTLE.assertWorks(output, jdk, workspace);
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void foldsHexThatOnlyTheJavacPluginCanCompile(Jdk jdk) throws IOException {
    byte[] bytes = new byte[200_000];
    new Random(1).nextBytes(bytes);
    Path classes = compileHex(jdk, HexFormat.of().formatHex(bytes));
    for (Setting setting : storages()) {
      Options options = Options.builder().storage(setting.storage()).build();
      Path rewritten = workspace.rewrite(classes, options);
      assertThat(jdk.java("-cp", rewritten, "Huge").succeeded().strip())
          .isEqualTo(Arrays.hashCode(bytes) + " " + bytes.length);
      assertThat(Files.readString(rewritten.resolve("Huge.class"), ISO_8859_1))
          .doesNotContain("Literals");
      try (Stream<Path> files = Files.walk(rewritten)) {
        assertThat(files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum())
            .as("the bytes are stored once, and the text not at all")
            .isLessThan(bytes.length * 13L / 10);
      }
    }
  }

  @Test
  void aBadHugeLiteralFailsWithItsLineAndIndex() throws IOException {
    Path classes = compileHex(Jdk.current(), "00".repeat(40_000) + "0G");
    Run run = rodata(Jdk.current(), "rewrite", classes, "--in-place");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err())
        .contains("Huge.java:4: Literals.hex at index 80001: 'G' is not a hex digit")
        .contains("Huge.java:5: ")
        .hasSizeLessThan(1000);
  }

  private Path compileHex(Jdk jdk, String hex) throws IOException {
    String source =
        """
        import io.github.rodata.Literals;
        public class Huge {
          public static void main(String[] args) {
            byte[] bytes = Literals.hex("%s");
            java.nio.ByteBuffer buffer = Literals.readOnly(Literals.hex("%1$s"));
            System.out.println(java.util.Arrays.hashCode(bytes) + " " + buffer.remaining());
          }
        }
        """;
    Path file =
        Files.writeString(workspace.newFolder().resolve("Huge.java"), source.formatted(hex));
    Path classes = workspace.newFolder();
    jdk.run(
            "javac",
            "-J-XX:TieredStopAtLevel=1",
            "-XDaccessInternalAPI",
            "-Xplugin:rodata",
            "--processor-path=" + Build.product("plugins/javac", "rodata-javac-plugin"),
            "--class-path=" + Build.product("runtime", "rodata-runtime"),
            "-d",
            classes,
            file)
        .succeeded();
    return classes;
  }

  private static Run rodata(Jdk jdk, Object... arguments) {
    return jdk.java(Stream.concat(Stream.of("-jar", Build.CLI), Stream.of(arguments)).toArray());
  }
}
