package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.OneLiteral;
import io.github.rodata.bench.input.Text;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.List;

/** A hot read under each strategy, beside {@code ldc}. */
public final class HotSuite implements Suite {
  @Override
  public List<Text> workloads() {
    return List.of(Text.PROSE);
  }

  @Override
  public void run(Session session, SuiteReport results) {
    Filters settings = session.settings();
    List<Variant> variants = settings.forced(List.of(Strategy.values()), List.of(Storage.CLASS));
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      for (int length : settings.lengths(List.of(1000))) {
        String workload = MarkdownTable.whole(length) + " characters";
        Path jar =
            OneLiteral.ofString(session.newFile("jar"), Text.PROSE.generate(1, length).get(0));
        MarkdownTable table =
            results.table("One read of " + workload + ", " + jdk, "", "ns", "ratio");
        Score ldc = Score.ofRead(session, new Score.Label(jdk, workload, "ldc"), jar);
        results.record(ldc);
        table.add(ldc.variant(), ldc.show(), MarkdownTable.ratio(1));
        for (Variant variant : variants) {
          Path rewritten = session.force(jar, variant.options());
          Score score =
              Score.ofRead(session, new Score.Label(jdk, workload, variant.name()), rewritten);
          results.record(score);
          table.add(variant.name(), score.show(), MarkdownTable.ratio(score.nanos() / ldc.nanos()));
          if (variant.options().strategy() == Strategy.AUTO) {
            // A wide enough error would cover any difference.
            boolean sharp = score.error() + ldc.error() <= ldc.nanos() / 2;
            results.target(
                "a hot read of %s, %s (%s)".formatted(workload, variant.name(), jdk),
                "within the error of `ldc`",
                score.show() + " ns against " + ldc.show() + (sharp ? "" : ": too noisy to tell"),
                sharp && score.nanos() - score.error() <= ldc.nanos() + ldc.error());
          }
        }
      }
    }
  }
}
