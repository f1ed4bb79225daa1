package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Corpus;
import io.github.rodata.bench.jmh.Read;
import io.github.rodata.bench.jmh.Rewrite;
import io.github.rodata.bench.output.Results;
import io.github.rodata.bench.output.Table;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The rewriter in a warm JVM. */
public final class ThroughputSuite implements Suite {
  /** One rewrite is so long that an iteration of the usual length would hold only a few. */
  private static final int STRETCH = 3;

  @Override
  public List<Corpus> workloads() {
    return List.of(Corpus.values());
  }

  @Override
  public void run(Session session, Results results) throws IOException {
    Filters settings = session.settings();
    List<Corpus> usual =
        settings.byMode(
            List.of(Corpus.LUCENE, Corpus.GUAVA),
            List.of(Corpus.LUCENE, Corpus.GUAVA, Corpus.RSYNTAXTEXTAREA, Corpus.COMPUTE));
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      Table table = results.table("A rewrite with the defaults, " + jdk, "jar", "MB", "ms", "MB/s");
      for (Corpus corpus : settings.workloads(workloads(), usual)) {
        Path jar = session.prepare(corpus).jar();
        Score score =
            Score.of(
                session,
                new Score.Label(jdk, corpus, Variant.DEFAULTS.name()),
                Rewrite.class,
                STRETCH,
                "-D" + Read.JAR + "=" + jar,
                "-D" + Rewrite.OUTPUT + "=" + session.newFile("jar"));
        results.record(score);
        double megabytes = Files.size(jar) / 1e6;
        table.add(
            corpus,
            Table.number(megabytes),
            Table.plusMinus(score.nanos() / 1e6, score.error() / 1e6),
            Table.number(megabytes / (score.nanos() / 1e9)));
      }
    }
  }
}
