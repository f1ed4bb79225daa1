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
import io.github.rodata.emitter.internal.rewrite.ContainerPass.Result;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Share;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes each jar or directory of one input through the phases, and adds up their results. */
final class InputPass implements Editor {
  private final Setup setup;
  private final LiteralTotals literals;
  private final Path input;
  private final @Nullable Path output;
  private final Totals totals = new Totals();
  private final List<Result> results = new ArrayList<>();
  private final List<Share> shares = new ArrayList<>();
  private final List<Share> libraries = new ArrayList<>();

  /** By location, what has come since the last archive of a collection was done. */
  private final Map<String, Result> recent = new HashMap<>();

  /** An analysis has no output. */
  InputPass(Setup setup, LiteralTotals literals, Path input, @Nullable Path output) {
    this.setup = setup;
    this.literals = literals;
    this.input = input;
    this.output = output;
    if (setup.recording() != null) {
      totals.add(new Use(setup.recording(), 0, 0, 0));
    }
  }

  @Override
  public void edit(Container container, Changes changes, Treatment treatment) {
    Options options = setup.options();
    int methodLimit = output == null ? HugeMethod.limitOfAnalysis(options) : options.methodLimit();
    ContainerPass pass = new ContainerPass(setup, container, treatment, literals, methodLimit);
    add(container.location(), output == null ? pass.analyze() : pass.rewrite(changes));
  }

  private synchronized void add(String location, Result result) {
    totals.add(result.totals());
    results.add(result);
    recent.merge(location, result, (one, other) -> Result.sum(setup, List.of(one, other)));
  }

  @Override
  public synchronized void visited(Visit visit) {
    totals.add(visit);
    if (visit.treatment().isRead()) {
      shares.add(share(visit, Result.sum(setup, List.copyOf(recent.values()))));
      recent.clear();
    }
  }

  @Override
  public synchronized void visitedLibrary(Visit visit) {
    libraries.add(share(visit, recent.getOrDefault(visit.location(), Result.empty(setup))));
  }

  private static Share share(Visit visit, Result result) {
    boolean signed = visit.treatment() == Treatment.SIGNED;
    return new Share(
        visit.name(),
        visit.written(),
        signed,
        result.amount(),
        result.scenarios().get(0).estimate());
  }

  boolean isInRecording() {
    Use use = totals.use();
    return use != null && use.classes() > 0;
  }

  void refuseBadLiterals() {
    List<String> lines = totals.badLiterals().stream().map(BadLiteral::toString).toList();
    if (!lines.isEmpty()) {
      throw new RodataException(
          (Printable.escape(input.toString()) + ": " + Units.count(lines.size(), "bad literal"))
              + ("\n" + String.join("\n", lines)));
    }
  }

  synchronized Input finish(Written written, boolean signed) {
    Result sum = Result.sum(setup, results);
    List<Scenario> scenarios = sum.scenarios();
    return new Input(
        input,
        output,
        written,
        signed,
        totals,
        sum.amount(),
        scenarios.get(0),
        scenarios.subList(1, scenarios.size()),
        shares,
        libraries);
  }
}
