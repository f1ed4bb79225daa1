package io.github.rodata.bench.input;

import static java.util.Objects.requireNonNull;

import io.github.rodata.measure.Stage;
import io.github.rodata.measure.Subject;
import io.github.rodata.testing.Maven;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** The real workloads. */
public enum Corpus {
  RSYNTAXTEXTAREA("com.fifesoft:rsyntaxtextarea:3.5.3"),
  LUCENE("org.apache.lucene:lucene-analysis-common:9.12.3"),
  ORACLE("org.apache.shardingsphere:shardingsphere-parser-sql-oracle:5.5.1"),
  COMPUTE("com.google.api.grpc:proto-google-cloud-compute-v1:1.65.0"),
  JFLEX("de.jflex:jflex:1.9.1"),
  GUAVA("com.google.guava:guava:33.8.0-jre"),
  H2("com.h2database:h2:2.5.252"),
  SCALA("org.scala-lang:scala-compiler:2.13.18"),
  KOTLIN("org.jetbrains.kotlin:kotlin-compiler-embeddable:2.4.21"),
  BCPROV("org.bouncycastle:bcprov-jdk18on:1.87"),
  KSTEM("org.apache.lucene:lucene-analysis-common:9.12.3"),
  QDOX("com.thoughtworks.qdox:qdox:2.2.0"),
  RE2J("com.google.re2j:re2j:1.8"),
  CODEC("commons-codec:commons-codec:1.22.1"),
  ICU("com.ibm.icu:icu4j:75.1"),
  /** Generated, for trying the harness with no download. */
  SAMPLE("");

  /** The jars that are mostly large literals. */
  public static final List<Corpus> STRING_HEAVY = List.of(RSYNTAXTEXTAREA, LUCENE, ORACLE, COMPUTE);

  /** The workloads whose classes are mostly constant arrays. */
  public static final List<Corpus> TABLES = List.of(KSTEM, QDOX, RE2J, CODEC, ICU);

  public static final List<Corpus> PUBLIC = List.copyOf(EnumSet.complementOf(EnumSet.of(SAMPLE)));

  private final String coordinates;

  Corpus(String coordinates) {
    this.coordinates = coordinates;
  }

  String coordinates() {
    return coordinates;
  }

  /** Resolves the jars, and writes what the workload reads into {@code scratch}. */
  public Workload prepare(Maven maven, Path scratch) throws IOException {
    List<Path> jars =
        this == SAMPLE
            ? List.of(Synthetic.ONCE.write(scratch.resolve("sample.jar"), 40, 10_000))
            : maven.classPath(coordinates);
    Path jar =
        this == BCPROV ? Unsigned.copy(jars.get(0), scratch.resolve("unsigned.jar")) : jars.get(0);
    Stage stage =
        switch (this) {
          case RSYNTAXTEXTAREA -> initialize(jar, "**.modes.*TokenMaker");
          case LUCENE -> initialize(jar, "**.HTMLStripCharFilter", "**.*TokenizerImpl");
          case ORACLE -> initialize(jar, "**.OracleStatementLexer", "**.OracleStatementParser");
          case COMPUTE -> initialize(jar, "**.Compute");
          case JFLEX -> run("jflex.Main", "--nobak", "-d", scratch, copy("words.flex", scratch));
          case GUAVA -> initialize(jar, "**.InternetDomainName", "**.PublicSuffixPatterns");
          case H2 ->
              run(
                  "org.h2.tools.RunScript",
                  "-url",
                  "jdbc:h2:mem:",
                  "-script",
                  copy("orders.sql", scratch));
          case SCALA ->
              run(
                  "scala.tools.nsc.Main",
                  "-usejavacp",
                  "-opt:inline:**",
                  "-d",
                  scratch,
                  copy("Squares.scala", scratch));
          case KOTLIN -> run("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler", "-X");
          case BCPROV -> initialize(jar, "**.CustomNamedCurves", "**.DHStandardGroups");
          case KSTEM -> initialize(jar, "**.KStemData*");
          case QDOX -> initialize(jar, "**.impl.Parser", "**.impl.JFlexLexer");
          case RE2J -> initialize(jar, "**.UnicodeTables");
          case CODEC -> initialize(jar, "**.PureJavaCrc32", "**.PureJavaCrc32C");
          case ICU -> initialize(jar, "**.CollationFCD", "**.LocaleIDs");
          case SAMPLE -> initialize(jar, "**.Texts*");
        };
    return new Workload(toString(), jar, jars.subList(1, jars.size()), stage);
  }

  private static Stage initialize(Path jar, String... globs) {
    return Stage.initialize(Subject.read(jar).select(List.of(globs)));
  }

  private static Stage run(Object... command) {
    return new Stage(List.of(), List.of(command).stream().map(Object::toString).toList());
  }

  private static Path copy(String resource, Path folder) throws IOException {
    Path file = folder.resolve(resource);
    try (InputStream in = requireNonNull(Corpus.class.getResourceAsStream(resource))) {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    }
    return file;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
