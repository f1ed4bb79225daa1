package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip works far from the checkout. */
@DisabledOnOs(OS.WINDOWS)
class PackageIT {
  @TempDir Path folder;

  @Test
  void rewritesAJarFromAReadOnlyFolder() throws IOException {
    String name = "rodata-" + Rodata.version();
    Path zip = Path.of("../../dist/target", name + ".zip");
    Path home = Jars.unpack(folder.resolve("my tools"), Jars.read(zip)).resolve(name);
    try (FileSystem packed =
        FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true))) {
      Files.setPosixFilePermissions(
          home.resolve("bin/rodata"),
          Files.getPosixFilePermissions(packed.getPath(name, "bin/rodata")));
    }
    Path link = Files.createSymbolicLink(folder.resolve("rodata"), home.resolve("bin/rodata"));
    String text = "row & column ".repeat(4_000);
    Path in =
        Jars.write(
            folder.resolve("in.jar"),
            Javac.compile(
                "public class App { public static void main(String[] a) { System.out.print(\"%s\"); } }"
                    .formatted(text)));
    Path out = folder.resolve("out.jar");

    Run.of("chmod", "-R", "a-w", home).succeeded();
    Run run = Run.of("env", "JAVA_HOME=" + Jdk.current().home(), link, "rewrite", in, "-o", out);
    Run.of("chmod", "-R", "u+w", home).succeeded();

    assertThat(run.succeeded()).contains("Moved 1 literal");
    assertThat(run.err()).isEmpty();
    assertThat(Jdk.current().java("-cp", out, "App").succeeded()).isEqualTo(text);
    assertThat(home.getParent().toFile().list()).containsExactly(name);
    assertThat(home.resolve("lib").toFile().list())
        .containsExactlyInAnyOrder("rodata.jar", "rodata-javac-plugin.jar", "rodata-agent.jar");
    assertThat(home.resolve("bin/rodata.cmd")).content().contains("lib\\rodata.jar\" %*\r\n");
    assertThat(home.resolve("completion/rodata.bash"))
        .content()
        .startsWith("#!")
        .contains("--method-limit");
    assertThat(home.resolve("notices/asm.txt")).isNotEmptyFile();
  }
}
