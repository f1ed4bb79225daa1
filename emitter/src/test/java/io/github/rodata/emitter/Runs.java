package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.archive.Draft;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.rewrite.Run;
import io.github.rodata.emitter.internal.rewrite.survey.PackageOutcome;
import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs the phases with a test's own sink and hash. */
public record Runs(
    Options options,
    List<Options> alternatives,
    Consumer<PackageOutcome> sink,
    Function<byte[], String> hash) {
  public Runs(Options options, List<Options> alternatives, Consumer<PackageOutcome> sink) {
    this(options, alternatives, sink, GeneratedNames::xxh128);
  }

  public Totals rewrite(Path input, Path output) {
    try (Run run = new Run(options, alternatives, sink, hash);
        Spool spool = new Spool();
        Draft draft = new Draft(input, output, spool)) {
      Rodata.edit(input, draft, Ruling.of(Treatment.OPENED), run, visit -> {});
      return run.finish(input, draft.write());
    }
  }

  public Totals analyze(Path input) {
    try (Run run = new Run(options, alternatives, sink, hash)) {
      return Rodata.analyze(input, Ruling.of(Treatment.OPENED), run, visit -> {});
    }
  }
}
