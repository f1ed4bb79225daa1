package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.Destinations;
import io.github.rodata.emitter.internal.archive.Draft;
import io.github.rodata.emitter.internal.archive.Editor;
import io.github.rodata.emitter.internal.archive.Surroundings;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.inspect.show.Catalog;
import io.github.rodata.emitter.internal.inspect.verify.Verifier;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.Shipped;
import io.github.rodata.emitter.internal.report.Alternatives;
import io.github.rodata.emitter.internal.report.BuildSettings;
import io.github.rodata.emitter.internal.rewrite.ContainerPass;
import io.github.rodata.emitter.internal.rewrite.PackagePass;
import io.github.rodata.emitter.internal.rewrite.Run;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.plan.PackagePlan;
import io.github.rodata.emitter.internal.rewrite.survey.Census;
import io.github.rodata.emitter.internal.rewrite.survey.Collector;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Rewrites, analyzes and verifies jars, wars, class directories, class files and collections of
 * jars, such as an application's folder, a zip or tar distribution, an ear or an aar. None of these
 * loads or runs the classes that it reads. All are safe to call from several threads.
 *
 * <pre>{@code
 * Report report = Rodata.rewrite(Path.of("app.jar"), Path.of("out.jar"), Options.defaults());
 * System.out.print(report.summary());
 * }</pre>
 *
 * <p>To emit literals from a code generator, see {@link Emitter}.
 */
public final class Rodata {
  private Rodata() {}

  /**
   * Moves the large literals of {@code input} into a data section. To rewrite in place, give the
   * same path twice.
   *
   * @throws RodataException if the input is refused or the output cannot be written; the input is
   *     then whole, and there is no partial output
   */
  public static Report rewrite(Path input, Path output, Options options) {
    return rewrite(Map.of(input, output), options);
  }

  /**
   * Rewrites several inputs, each to its output, in the order of the map. All are read before any
   * is written. Of several, a signed one stays as it is, unless signatures are to be stripped.
   *
   * @throws RodataException if an input is refused, and nothing is then written; or if an output
   *     cannot be written, and each output is then whole or as it was
   */
  public static Report rewrite(Map<Path, Path> outputs, Options options) {
    Destinations.check(outputs);
    Census census = new Census();
    List<Options> alternatives = Alternatives.forRewrite(options);
    List<Supplier<Input>> writes = new ArrayList<>();
    List<Runnable> closers = new ArrayList<>();
    List<Path> replaced =
        outputs.keySet().stream().filter(in -> in.equals(outputs.get(in))).toList();
    Map<Path, Ruling> recorded = Surroundings.of(outputs.keySet(), replaced);
    try (Spool spool = new Spool()) {
      outputs.forEach(
          (input, output) -> {
            Collector collector = new Collector(census, options, alternatives);
            Run run = new Run(options, alternatives, collector, GeneratedNames::xxh128);
            closers.add(run::close);
            Draft draft = new Draft(input, output, spool);
            closers.add(draft::close);
            boolean frozen = outputs.size() > 1 && draft.isSigned() && !options.stripSignatures();
            Ruling ruling =
                frozen
                    ? Ruling.of(Treatment.SIGNED)
                    : recorded.getOrDefault(input, Ruling.of(Treatment.OPENED));
            edit(input, draft, ruling, run, collector::visited);
            if (outputs.size() > 1) {
              draft.release();
              run.close();
            }
            writes.add(() -> collector.finish(input, output, run.finish(input, draft.write())));
          });
      return new Report(new Survey(writes.stream().map(Supplier::get).toList(), census));
    } catch (RodataException e) {
      throw BuildSettings.respell(e, options.settingSyntax());
    } finally {
      closers.forEach(Runnable::run);
    }
  }

  static void edit(Path input, Draft draft, Ruling ruling, Run run, Consumer<Visit> visits) {
    Editor editor =
        (container, changes, stays) -> {
          runPhases(new ContainerPass(run, container, changes, stays));
          if (run.foundBadLiterals()) {
            // This throws, with those of the other libraries too.
            analyze(input, ruling, run, visit -> {});
          }
        };
    if (draft.isSigned()) {
      run.tally().signed();
    }
    draft.edit(editor, ruling, visits.andThen(run.tally()::visited));
    draft.settleSignature(run.options().stripSignatures());
  }

  /** Takes one jar or directory through the phases, a package at a time to bound the memory. */
  private static void runPhases(ContainerPass container) {
    List<PackagePass> packages = container.read();
    Parallel.forEach(
        packages,
        classes -> {
          Blobs blobs = new Blobs();
          List<ClassScan> scans = classes.scan();
          List<PackagePlan> plans = classes.plan(scans, blobs);
          PackagePlan done = classes.emit(plans.get(0), blobs);
          classes.count(done, plans.subList(1, plans.size()));
        });
    container.removeStaleFiles();
  }

  /**
   * Estimates what rewriting {@code inputs} would gain, and writes nothing.
   *
   * @throws RodataException if an input is refused
   */
  public static Analysis analyze(List<Path> inputs, Options options) {
    if (inputs.isEmpty()) {
      throw new RodataException("nothing to analyze: name a jar, war, directory or class file");
    }
    Census census = new Census();
    List<Options> alternatives = Alternatives.forAnalysis(options);
    Map<Path, Input> analyzed = new LinkedHashMap<>();
    Map<Path, Ruling> recorded = Surroundings.of(inputs, List.of());
    for (Path input : inputs) {
      Ruling ruling = recorded.getOrDefault(input, Ruling.of(Treatment.OPENED));
      Collector collector = new Collector(census, options, alternatives);
      try (Run run = new Run(options, alternatives, collector, GeneratedNames::xxh128)) {
        analyzed.computeIfAbsent(
            input.toAbsolutePath().normalize(),
            key -> collector.finish(input, null, analyze(input, ruling, run, collector::visited)));
      } catch (RodataException e) {
        throw BuildSettings.respell(e, options.settingSyntax());
      }
    }
    return new Analysis(new Survey(List.copyOf(analyzed.values()), census));
  }

  static Totals analyze(Path input, Ruling ruling, Run run, Consumer<Visit> visits) {
    try (Container container = Archives.open(input)) {
      if (Signatures.isSigned(container.entries())) {
        run.tally().signed();
      }
      Archives.read(
          container,
          ruling,
          (each, treatment) -> runPhases(new ContainerPass(run, each, null, treatment)),
          visits.andThen(run.tally()::visited));
      return run.finish(input, new Written(container.size(), container.size(), false, false));
    }
  }

  /**
   * Checks that each moved site of {@code rewritten} gives its original literal, and that nothing
   * else changed.
   *
   * @throws RodataException if either cannot be read
   */
  public static Verification verify(Path original, Path rewritten) {
    return verify(original, rewritten, Options.defaults());
  }

  /**
   * As {@link #verify(Path, Path)}, for a rewrite that used {@link Options#formats}. Of the other
   * options, only {@link Options#progress} matters here.
   */
  public static Verification verify(Path original, Path rewritten, Options options) {
    return new Verification(
        Verifier.verify(original, rewritten, options), Verifier.isSameFile(original, rewritten));
  }

  /**
   * Reads what the holders of {@code input} have, and which methods use it.
   *
   * @throws RodataException if the input is refused
   */
  public static Holdings show(Path input) {
    return new Holdings(Catalog.read(input));
  }

  /** Returns the version of rodata, such as {@code 0.1.0}. */
  public static String version() {
    return Shipped.version();
  }
}
