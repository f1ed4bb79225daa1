package io.github.rodata.emitter.internal.rewrite;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.Destinations;
import io.github.rodata.emitter.internal.archive.Draft;
import io.github.rodata.emitter.internal.archive.Rulings;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** One rewrite or analysis, of one input or several. */
public final class Pipeline implements AutoCloseable {
  private final Setup setup;
  private final LiteralTotals literals;

  /** Takes the other options to estimate beside the user's, and loads the literal formats. */
  public Pipeline(Options options, List<Options> alternatives, Predicate<byte[]> wellFormed) {
    this(Setup.of(options, alternatives, GeneratedNames::xxh128, wellFormed), new LiteralTotals());
  }

  Pipeline(Setup setup, LiteralTotals literals) {
    this.setup = setup;
    this.literals = literals;
  }

  /** Edits every input, and only then writes them, so that a bad one changes nothing. */
  public RunResult rewrite(Map<Path, Path> outputs) {
    Destinations.check(outputs);
    Recording recording = setup.recording();
    if (recording != null && !recording.ranksMethods()) {
      throw Refusals.refused(
          setup.options().recording().orElseThrow(), "it " + recording.tooFewSamples());
    }
    setup.allClasses().add(outputs.keySet());
    Map<Path, Ruling> rulings = Rulings.ofRewrite(outputs);
    Map<Draft, InputPass> drafts = new LinkedHashMap<>();
    try (Spool spool = new Spool()) {
      for (Map.Entry<Path, Path> paths : outputs.entrySet()) {
        Draft draft =
            new Draft(paths.getKey(), paths.getValue(), spool, setup.options().settingSyntax());
        InputPass pass = new InputPass(setup, literals, paths.getKey(), paths.getValue());
        drafts.put(draft, pass);
        edit(draft, pass, requireNonNull(rulings.get(paths.getKey())), outputs.size() > 1);
      }
      checkRecording(drafts.values().stream().anyMatch(InputPass::isInRecording));
      List<Input> inputs = new ArrayList<>();
      drafts.forEach((draft, pass) -> inputs.add(pass.finish(draft.write(), draft.isSigned())));
      return new RunResult(inputs, literals, setup.filter().idleGlobs());
    } finally {
      drafts.keySet().forEach(Draft::close);
    }
  }

  private void edit(Draft draft, InputPass pass, Ruling ruling, boolean oneOfSeveral) {
    boolean mayStrip = setup.options().stripSignatures();
    boolean keepsSignature = oneOfSeveral && draft.isSigned() && !mayStrip;
    draft.edit(pass, keepsSignature ? Ruling.of(Treatment.SIGNED) : ruling);
    pass.refuseBadLiterals();
    draft.settleSignature(mayStrip);
    if (oneOfSeveral) {
      draft.release();
    }
  }

  public RunResult analyze(List<Path> paths) {
    setup.allClasses().add(paths);
    Map<Path, Ruling> rulings = Rulings.ofAnalysis(paths);
    Map<Path, Input> inputs = new LinkedHashMap<>();
    for (Path path : paths) {
      inputs.computeIfAbsent(
          path.toAbsolutePath().normalize(),
          key -> analyze(path, requireNonNull(rulings.get(path))));
    }
    RunResult run =
        new RunResult(List.copyOf(inputs.values()), literals, setup.filter().idleGlobs());
    Use use = run.totals().use();
    checkRecording(use != null && use.classes() > 0);
    return run;
  }

  private void checkRecording(boolean mentionsAnInput) {
    Optional<Path> file = setup.options().recording();
    if (file.isPresent() && !mentionsAnInput && !setup.options().partOfProgram()) {
      throw Refusals.refused(
          file.get(),
          "the recording has no class of the input: it is of another program, or of a run that never uses this one.");
    }
  }

  private Input analyze(Path path, Ruling ruling) {
    try (Container container = Archives.open(path)) {
      InputPass pass = new InputPass(setup, literals, path, null);
      Archives.read(container, ruling, pass);
      pass.refuseBadLiterals();
      return pass.finish(
          Written.unchanged(container.size()), Signatures.isSigned(container.entries()));
    }
  }

  @Override
  public void close() {
    setup.formats().close();
  }
}
