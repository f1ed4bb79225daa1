package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Rewritten public jars verify, link, and do the same work. */
class CorpusIT extends InWorkspace {
  private static final Set<Corpus> SLOW = EnumSet.of(Corpus.COMPUTE, Corpus.SCALA, Corpus.KOTLIN);
  private static final Set<Corpus> SMALL = EnumSet.of(Corpus.JFLEX, Corpus.GUAVA, Corpus.H2);

  /** These are here for their arrays, which the defaults move. */
  private static final Set<Corpus> TABLES =
      EnumSet.of(Corpus.QDOX, Corpus.RE2J, Corpus.CODEC, Corpus.ICU);

  static List<Arguments> matrix() {
    List<Arguments> matrix = new ArrayList<>();
    for (Corpus corpus : Corpus.values()) {
      if (Exhaustive.ON) {
        for (Jdk jdk : Jdk.each()) {
          matrix.add(arguments(corpus, Setting.at(0), List.of(jdk)));
          matrix.add(arguments(corpus, Setting.at(100), List.of(jdk)));
        }
      } else if (!SLOW.contains(corpus)) {
        matrix.add(arguments(corpus, Setting.at(0), Build.jdksInTurn(matrix.size())));
      } else if (corpus != Corpus.KOTLIN) {
        matrix.add(arguments(corpus, Setting.at(100), Build.jdksInTurn(matrix.size())));
      }
      if (Exhaustive.ON && SMALL.contains(corpus)) {
        for (Setting setting : Setting.all(10)) {
          matrix.add(arguments(corpus, setting, List.of(Jdk.current())));
        }
      }
    }
    return matrix;
  }

  @ParameterizedTest(name = "{0}, {1}, {2}")
  @MethodSource("matrix")
  void linksAndWorks(Corpus corpus, Setting setting, List<Jdk> jdks) {
    Path rewritten = workspace.rewrite(corpus.jar(), corpus.with(setting.options()));
    for (Jdk jdk : jdks) {
      corpus.assertLinks(rewritten, jdk);
      corpus.assertWorks(rewritten, jdk, workspace);
    }
  }

  @ParameterizedTest
  @MethodSource("everySetting")
  void luceneWorksOnBothPathsWithEachStrategyAndStorage(Setting setting) {
    Path rewritten = workspace.rewrite(Corpus.LUCENE.jar(), setting);
    Corpus.LUCENE.assertWorks(rewritten, Jdk.current(), workspace);
    for (Jdk jdk : Build.jdksInTurn(everySetting().indexOf(setting))) {
      Corpus.LUCENE.assertWorksAsModule(rewritten, jdk, workspace);
    }
    Path again = workspace.newFolder().resolve("again.jar");
    Rodata.rewrite(rewritten, again, setting.options());
    assertThat(again).hasSameBinaryContentAs(rewritten);
  }

  @ParameterizedTest
  @EnumSource(names = {"RSYNTAXTEXTAREA", "SHARDINGSPHERE"})
  void theSettingsThatFreeTheMostMemoryWork(Corpus corpus) {
    Options options =
        Options.builder()
            .storage(Storage.RESOURCE)
            .constants(Constants.ALL)
            .dropConstants(true)
            .build();
    corpus.assertWorks(
        workspace.rewrite(corpus.jar(), corpus.with(options)), Jdk.current(), workspace);
  }

  @ParameterizedTest
  @EnumSource
  void theDefaultsGrowNoJarByMoreThanHalfAPercent(Corpus corpus) throws IOException {
    Path output = workspace.newFolder().resolve("out.jar");
    Report report = Rodata.rewrite(corpus.jar(), output, corpus.with(Options.defaults()));
    assertThat(Files.size(output)).isLessThanOrEqualTo(Files.size(corpus.jar()) * 1005 / 1000);
    assertThat(Files.mismatch(corpus.jar(), output) >= 0).isEqualTo(report.changed());
    if (TABLES.contains(corpus)) {
      assertThat(Jars.read(output).keySet())
          .anyMatch(name -> name.contains("$A") || name.contains("$Q"));
      assertThat(Files.size(output)).isLessThan(Files.size(corpus.jar()));
    }
    if (report.changed() && (Exhaustive.ON || !SLOW.contains(corpus))) {
      assertThat(Rodata.verify(corpus.jar(), output).problems()).isEmpty();
      corpus.assertWorks(output, Jdk.current(), workspace);
    }
  }

  @ParameterizedTest
  @CsvSource({"LUCENE, HTMLStripCharFilter", "SHARDINGSPHERE, OracleStatementParser"})
  void tablesInConstantFieldsMoveGivenTheLibraries(Corpus corpus, String owner) {
    Path output = workspace.newFolder().resolve("out.jar");

    assertThat(Rodata.rewrite(corpus.jar(), output, corpus.with(Options.defaults())).summary())
        .contains(owner)
        .doesNotContain("not found");
  }

  @Test
  void theSegmentsOfAnAntlrParserAreFreedOnceTheirFieldsAreDropped() {
    Corpus corpus = Corpus.SHARDINGSPHERE;
    Options options = corpus.with(Options.builder().dropConstants(true).build());

    assertThat(Jars.read(workspace.rewrite(corpus.jar(), options)).keySet())
        .filteredOn(name -> name.contains("$Rodata$"))
        .anyMatch(name -> name.contains("$O"))
        .noneMatch(name -> name.contains("$K"));
  }

  static Stream<Arguments> limits() {
    Stream<Arguments> quick =
        Stream.of(
            arguments(Corpus.QDOX, 64),
            arguments(Corpus.JFLEX, 64),
            arguments(Corpus.LUCENE, 8000));
    return Exhaustive.ON
        ? Stream.concat(
            quick,
            Stream.of(Corpus.values())
                .filter(corpus -> corpus != Corpus.H2)
                .map(corpus -> arguments(corpus, SLOW.contains(corpus) ? 2000 : 200)))
        : quick;
  }

  @ParameterizedTest(name = "{0} at {1}")
  @MethodSource("limits")
  void linksAndWorksOnceSplit(Corpus corpus, int limit) {
    Path split = workspace.split(corpus.jar(), limit);
    corpus.assertLinks(split, Jdk.current());
    corpus.assertWorks(split, Jdk.current(), workspace);
  }

  /** H2's manifest names its profiler as an agent. */
  @Test
  void anAgentsJarIsSplitToo() {
    Path output = workspace.newFolder().resolve("out.jar");
    Report report =
        Rodata.rewrite(Corpus.H2.jar(), output, Options.builder().methodLimit(2000).build());
    assertThat(report.splitMethods()).isPositive();
    assertThat(report.movedLiterals()).isZero();
    assertThat(Rodata.verify(Corpus.H2.jar(), output).problems()).isEmpty();
  }

  @Test
  void aJarWithNothingToGainStaysTheSame() {
    Path output = workspace.newFolder().resolve("out.jar");
    Rodata.rewrite(Corpus.H2.jar(), output, Options.defaults());
    assertThat(output).hasSameBinaryContentAs(Corpus.H2.jar());
  }
}
