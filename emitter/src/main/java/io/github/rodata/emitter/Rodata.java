package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.format.FormatVersion;
import io.github.rodata.emitter.internal.inspect.show.Catalog;
import io.github.rodata.emitter.internal.inspect.verify.Verifier;
import io.github.rodata.emitter.internal.model.Shipped;
import io.github.rodata.emitter.internal.report.Alternatives;
import io.github.rodata.emitter.internal.report.LimitsReport;
import io.github.rodata.emitter.internal.rewrite.LimitsPass;
import io.github.rodata.emitter.internal.rewrite.Pipeline;
import io.github.rodata.emitter.internal.rewrite.Rehearsal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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
    try (Pipeline run =
        new Pipeline(options, Alternatives.forRewrite(options), Verifier::isWellFormed)) {
      return new Report(run.rewrite(outputs));
    }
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
    try (Pipeline run =
        new Pipeline(options, Alternatives.forAnalysis(options), Verifier::isWellFormed)) {
      return new Analysis(run.analyze(inputs));
    }
  }

  /**
   * Finds the methods, pools and strings of {@code inputs} that are close to a limit. Of the
   * options, only the globs and the syntax of settings matter here.
   *
   * @throws RodataException if an input is refused, or if there is no class to check
   */
  public static Check check(List<Path> inputs, Limits limits, Options options) {
    if (inputs.isEmpty()) {
      throw new RodataException("nothing to check: name a jar, war, directory or class file");
    }
    LimitsPass.Result found = LimitsPass.run(inputs, limits, options);
    return new Check(
        new LimitsReport(
            List.copyOf(inputs),
            found.totals(),
            found.idleGlobs(),
            limits,
            options.settingSyntax()));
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

  /**
   * Starts to load the rewriter on another core, and returns at once. A short-lived JVM that has
   * other work to do first then finishes its rewrite sooner. It changes no result.
   */
  public static void warmUp() {
    Rehearsal.start();
  }

  /** Returns the version of rodata, such as {@code 0.1.0}. */
  public static String version() {
    return Shipped.version();
  }

  /** Returns the version of the format that a rewrite writes. Earlier ones are still read. */
  public static int format() {
    return FormatVersion.written();
  }
}
