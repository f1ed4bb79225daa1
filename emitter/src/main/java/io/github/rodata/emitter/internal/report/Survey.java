package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.Printable;
import io.github.rodata.emitter.internal.archive.AtomicFile;
import io.github.rodata.emitter.internal.pipeline.Pipeline;
import io.github.rodata.emitter.internal.pipeline.Totals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a rewrite or an analysis found out. The reports are views of it. */
public final class Survey {
  private final List<Input> inputs;
  private final Census census;

  Survey(List<Input> inputs, Census census) {
    this.inputs = List.copyOf(inputs);
    this.census = census;
  }

  /** Rewrites {@code input}, and surveys it on the way. */
  public static Survey rewrite(Path input, Path output, Options options) {
    Census census = new Census();
    List<Options> alternatives = Alternatives.forRewrite(options);
    Collector collector = new Collector(census, options, alternatives);
    Totals totals = new Pipeline(options, alternatives, collector).rewrite(input, output);
    return new Survey(List.of(collector.finish(input, output, totals)), census);
  }

  /** Surveys {@code paths} one after the other. A path that is given twice counts once. */
  public static Survey analyze(List<Path> paths, Options options) {
    if (paths.isEmpty()) {
      throw new RodataException("nothing to analyze: name a jar, war, directory or class file");
    }
    Census census = new Census();
    List<Options> alternatives = Alternatives.forAnalysis(options);
    List<Input> inputs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (seen.add(path.toAbsolutePath().normalize())) {
        Collector collector = new Collector(census, options, alternatives);
        Totals totals = new Pipeline(options, alternatives, collector).analyze(path);
        inputs.add(collector.finish(path, null, totals));
      }
    }
    return new Survey(inputs, census);
  }

  /** Returns the counts of a rewrite, which has one input. */
  public Totals totals() {
    return inputs.get(0).totals();
  }

  public int movedLiterals() {
    return census.total().movedLiterals();
  }

  /** Returns the short account of a rewrite. */
  public String summary() {
    return Summary.of(inputs.get(0), census);
  }

  public String render(ReportFormat format) {
    return switch (format) {
      case TEXT -> TextPage.of(new Outline(this));
      case JSON -> Json.of(this);
      case HTML -> HtmlPage.of(new Outline(this));
    };
  }

  public void write(ReportFormat format, Path file) {
    // A slip such as "-o lib/*.jar" must not cost the user a jar.
    if (holdsCode(file)) {
      throw new RodataException(
          Printable.escape(file.toString())
              + ": a report must not replace a jar or a class file. Give it a name of its own.");
    }
    AtomicFile.write(file, render(format).getBytes(UTF_8));
  }

  private boolean holdsCode(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean holdsCode = name.endsWith(".jar") || name.endsWith(".war") || name.endsWith(".class");
    for (Input input : inputs) {
      holdsCode |= isSameFile(file, input.path()) || isSameFile(file, input.output());
    }
    return holdsCode;
  }

  private static boolean isSameFile(Path file, @Nullable Path other) {
    try {
      return other != null && Files.isRegularFile(file) && Files.isSameFile(file, other);
    } catch (IOException e) {
      return false; // The other is gone, so it cannot be replaced.
    }
  }

  List<Input> inputs() {
    return inputs;
  }

  Census census() {
    return census;
  }

  boolean isRewrite() {
    return inputs.get(0).output() != null;
  }

  /** Returns the effect of the user's options on all inputs together. */
  Scenario chosen() {
    Scenario sum = inputs.get(0).chosen();
    for (Input input : inputs.subList(1, inputs.size())) {
      sum = sum.plus(input.chosen().estimate());
    }
    return sum;
  }

  /** Returns the effect of each alternative on all inputs together. */
  List<Scenario> alternatives() {
    List<Scenario> sums = new ArrayList<>(inputs.get(0).alternatives());
    for (Input input : inputs.subList(1, inputs.size())) {
      for (int i = 0; i < sums.size(); i++) {
        sums.set(i, sums.get(i).plus(input.alternatives().get(i).estimate()));
      }
    }
    return sums;
  }
}
