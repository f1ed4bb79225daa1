package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.integration.programs.Checksum;
import io.github.rodata.integration.programs.CompileKotlin;
import io.github.rodata.integration.programs.CompileScala;
import io.github.rodata.integration.programs.Describe;
import io.github.rodata.integration.programs.GenerateLexer;
import io.github.rodata.integration.programs.Highlight;
import io.github.rodata.integration.programs.Link;
import io.github.rodata.integration.programs.Localize;
import io.github.rodata.integration.programs.MatchDomains;
import io.github.rodata.integration.programs.MatchScripts;
import io.github.rodata.integration.programs.Multiply;
import io.github.rodata.integration.programs.ParseJava;
import io.github.rodata.integration.programs.ParseSql;
import io.github.rodata.integration.programs.RunSql;
import io.github.rodata.integration.programs.Tokenize;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Public jars, each with a program that puts it to work and a piece of what that must print. */
enum Corpus {
  RSYNTAXTEXTAREA(Highlight.class, "text/java ", "rsyntaxtextarea"),
  LUCENE(Tokenize.class, "a@example.org <EMAIL>", "lucene-analysis-common", "lucene-core"),
  SHARDINGSPHERE(
      ParseSql.class, "(dropTable DROP", "shardingsphere-parser-sql-oracle", "antlr4-runtime"),
  COMPUTE(
      Describe.class,
      "name: \"web\"",
      "proto-google-cloud-compute-v1",
      "protobuf-java",
      "proto-google-common-protos"),
  JFLEX(GenerateLexer.class, "class Words", "jflex", "java-cup-runtime"),
  GUAVA(MatchDomains.class, "b.github.io", "guava", "failureaccess"),
  H2(RunSql.class, "R163IV", "h2"),
  SCALA(CompileScala.class, "sum 55", "scala-compiler", "scala-library", "scala-reflect"),
  KOTLIN(
      CompileKotlin.class,
      "OK",
      "kotlin-compiler-embeddable",
      "kotlin-stdlib",
      "kotlin-reflect",
      "kotlin-script-runtime",
      "kotlin-build-tools-api",
      "kotlinx-coroutines-core-jvm",
      "annotations"),
  BOUNCY_CASTLE(Multiply.class, "secp256k1 (a0434d9e47f3c862", "bcprov-jdk18on"),
  QDOX(ParseJava.class, "java.util.List<T> first[int count]", "qdox"),
  RE2J(MatchScripts.class, "Greek 1 3", "re2j"),
  CODEC(Checksum.class, "cbf43926 e3069283", "commons-codec"),
  ICU(Localize.class, "1.234.567,891", "icu4j");

  private final Class<?> program;
  private final String landmark;
  private final Path jar;
  private final List<Path> dependencies;
  private final Map<Jdk, String> originalOutput = new ConcurrentHashMap<>();

  Corpus(Class<?> program, String landmark, String artifact, String... dependencies) {
    this.program = program;
    this.landmark = landmark;
    this.jar = Build.jar(artifact);
    this.dependencies = Build.jars(dependencies);
  }

  Path jar() {
    return jar;
  }

  /** Returns options for the jar, with its libraries. */
  Options with(Options options) {
    return options.toBuilder().classPath(dependencies).stripSignatures(true).build();
  }

  /** Checks that the program prints the same with {@code rewritten} on its class path. */
  void assertWorks(Path rewritten, Jdk jdk, Workspace workspace) {
    assertThat(work(rewritten, jdk, workspace)).isEqualTo(expected(jdk, workspace));
  }

  /** As {@link #assertWorks}, with the jar and its dependencies as modules. */
  void assertWorksAsModule(Path rewritten, Jdk jdk, Workspace workspace) {
    String modules = Jdk.path(rewritten, Build.path(dependencies));
    String output =
        run(jdk, workspace, "-p", modules, "--add-modules=ALL-MODULE-PATH", "-cp", Build.PROGRAMS);
    assertThat(output).isEqualTo(expected(jdk, workspace));
  }

  /** As {@link #assertWorks}, with the program compiled again for an older JDK. */
  void assertWorksOnOlder(Path rewritten, Jdk jdk, Workspace workspace) {
    Path source = Path.of("src/test/java", program.getName().replace('.', '/') + ".java");
    Path classes = workspace.newFolder();
    String original = Jdk.path(classes, jar, Build.path(dependencies));
    Workspace.tool(
        "javac", "--release", jdk.feature(), "-nowarn", "-cp", original, "-d", classes, source);
    String path = Jdk.path(classes, rewritten, Build.path(dependencies));
    assertThat(run(jdk, workspace, "-cp", path))
        .contains(landmark)
        .isEqualTo(run(jdk, workspace, "-cp", original));
  }

  /** Checks that each class of {@code rewritten} passes the verifier if the original does. */
  void assertLinks(Path rewritten, Jdk jdk) {
    List<Object> command =
        new ArrayList<>(List.of("-cp", Build.PROGRAMS, Link.class.getName(), jar, rewritten));
    command.addAll(dependencies);
    assertThat(jdk.java(command.toArray()).succeeded().strip())
        .as("the classes that no longer link, and the number that do")
        .matches("\\d{2,}");
  }

  private String expected(Jdk jdk, Workspace workspace) {
    String output = originalOutput.computeIfAbsent(jdk, key -> work(jar, jdk, workspace));
    assertThat(output).contains(landmark);
    return output;
  }

  private String work(Path subject, Jdk jdk, Workspace workspace) {
    return run(jdk, workspace, "-cp", Jdk.path(Build.PROGRAMS, subject, Build.path(dependencies)));
  }

  private String run(Jdk jdk, Workspace workspace, Object... paths) {
    List<Object> command = new ArrayList<>(List.of(paths));
    command.addAll(List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
    command.addAll(List.of("-Djava.awt.headless=true", program.getName(), workspace.newFolder()));
    return jdk.java(command.toArray()).succeeded();
  }
}
