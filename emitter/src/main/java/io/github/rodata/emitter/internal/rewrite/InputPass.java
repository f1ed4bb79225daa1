package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.Editor;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.survey.Census;
import io.github.rodata.emitter.internal.rewrite.survey.Collector;
import io.github.rodata.emitter.internal.rewrite.survey.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Takes each jar or directory of one input through the phases, and adds up what they find. */
final class InputPass implements Editor {
  private final Setup setup;
  private final Path input;
  private final @Nullable Path output;
  private final Collector collector;
  private final Tally tally;

  /** An analysis has no output. */
  InputPass(Setup setup, Census census, Path input, @Nullable Path output) {
    this.setup = setup;
    this.input = input;
    this.output = output;
    this.tally = new Tally(setup.recording());
    this.collector = new Collector(census, setup.options(), setup.alternatives());
  }

  @Override
  public void edit(Container container, Changes changes, Treatment treatment) {
    Options options = setup.options();
    int methodLimit = output == null ? HugeMethod.limitOfAnalysis(options) : options.methodLimit();
    ContainerPass pass =
        new ContainerPass(setup, container, treatment, tally, collector, methodLimit);
    if (output == null) {
      pass.analyze();
    } else {
      pass.rewrite(changes);
    }
  }

  @Override
  public void visited(Visit visit) {
    collector.visited(visit);
    tally.visited(visit);
  }

  @Override
  public void visitedLibrary(Visit visit) {
    collector.visitedLibrary(visit);
  }

  boolean isInRecording() {
    return tally.isInRecording();
  }

  void refuseBadLiterals() {
    List<String> lines =
        new TreeSet<>(tally.badLiterals()).stream().map(BadLiteral::toString).toList();
    if (!lines.isEmpty()) {
      throw new RodataException(
          (Printable.escape(input.toString()) + ": " + Units.count(lines.size(), "bad literal"))
              + ("\n" + String.join("\n", lines)));
    }
  }

  Input finish(Written written, boolean signed) {
    return collector.finish(
        input,
        output,
        tally.totals(written, signed, setup.filter().idleGlobs(), setup.options().settingSyntax()));
  }
}
