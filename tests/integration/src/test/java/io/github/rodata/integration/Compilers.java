package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Compilers other than javac. Each returns a new jar. */
record Compilers(Workspace workspace) {
  Path ecj(String classPath, Path source) {
    Path jar = workspace.newFolder().resolve("ecj.jar");
    Path classes = workspace.newFolder();
    Jdk.current()
        .java(
            "-jar",
            Build.jar("ecj"),
            "-17",
            "-g",
            "-nowarn",
            "-cp",
            classPath,
            "-d",
            classes,
            source)
        .succeeded();
    Workspace.tool("jar", "-cf", jar, "-C", classes, ".");
    return jar;
  }

  Path kotlinc(String classPath, Path... sources) {
    Path jar = workspace.newFolder().resolve("kotlin.jar");
    List<String> words = new ArrayList<>(List.of("-no-stdlib", "-nowarn", "-jvm-target", "17"));
    words.addAll(List.of("-module-name", sources[0].getFileName().toString()));
    words.addAll(List.of("-cp", classPath, "-d", jar.toString()));
    for (Path source : sources) {
      words.add(source.toString());
    }
    assertThat(new K2JVMCompiler().exec(System.err, words.toArray(String[]::new)))
        .isEqualTo(ExitCode.OK);
    return jar;
  }

  Path scalac(String classPath, Path source, String... options) {
    Path jar = workspace.newFolder().resolve("scala.jar");
    List<String> words = new ArrayList<>(List.of(options));
    words.addAll(List.of("-cp", classPath, "-d", jar.toString(), source.toString()));
    assertThat(new scala.tools.nsc.MainClass().process(words.toArray(String[]::new))).isTrue();
    return jar;
  }
}
