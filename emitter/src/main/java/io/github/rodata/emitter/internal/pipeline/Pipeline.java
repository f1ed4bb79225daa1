package io.github.rodata.emitter.internal.pipeline;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.Printable;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.Container;
import io.github.rodata.emitter.internal.archive.Entry;
import io.github.rodata.emitter.internal.fold.Folder;
import io.github.rodata.emitter.internal.holder.GeneratedNames;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Function;

/** Takes one input through the phases. */
public final class Pipeline {
  private final Options options;
  private final List<Options> alternatives;
  private final Consumer<PackageOutcome> sink;
  private final Function<byte[], String> hash;

  /**
   * Creates a pipeline.
   *
   * @param alternatives other options to estimate; the lowest threshold decides what is scanned
   * @param sink gets each package that has findings, from several threads and in no fixed order
   */
  public Pipeline(Options options, List<Options> alternatives, Consumer<PackageOutcome> sink) {
    this(options, alternatives, sink, GeneratedNames::xxh128);
  }

  Pipeline(
      Options options,
      List<Options> alternatives,
      Consumer<PackageOutcome> sink,
      Function<byte[], String> hash) {
    this.options = options;
    this.alternatives = alternatives;
    this.sink = sink;
    this.hash = hash;
  }

  public Totals rewrite(Path input, Path output) {
    // hash4j takes 40 ms to set itself up, and the other cores idle while the input is opened.
    ForkJoinPool.commonPool().execute(() -> GeneratedNames.xxh128(new byte[0]));
    try (Folder folder = Folder.load(options.formats())) {
      Run run = new Run(options, alternatives, sink, hash, folder);
      Archives.Written written =
          Archives.rewrite(
              input,
              output,
              options.stripSignatures(),
              (container, changes, frozen) -> {
                new ContainerPass(run, container, changes, frozen).run();
                if (!run.badLiterals.isEmpty()) {
                  // The other libraries may have more, and one run reports all.
                  analyze(input);
                  failOnBadLiterals(input, run);
                }
              });
      return run.totals(written);
    }
  }

  /** Takes the path of {@link #rewrite}, and writes nothing. */
  public Totals analyze(Path input) {
    try (Folder folder = Folder.load(options.formats());
        Container container = Container.open(input)) {
      Run run = new Run(options, alternatives, sink, hash, folder);
      analyze(run, container, false);
      failOnBadLiterals(input, run);
      long size = container.size();
      return run.totals(new Archives.Written(size, size, false, false));
    }
  }

  private static void analyze(Run run, Container container, boolean frozen) {
    new ContainerPass(run, container, null, frozen).run();
    for (Entry entry : container.entries()) {
      if (container.isLibrary(entry)) {
        try (Container library = container.openLibrary(entry)) {
          analyze(run, library, frozen || library.isSigned());
        }
      }
    }
  }

  /** Pads the line number of a message, so that line 9 comes before line 10. */
  private static String inLineOrder(String message) {
    return message.replaceFirst(":(\\d+): ", ":00000$1: ").replaceFirst(":0+(\\d{6}): ", ":$1: ");
  }

  private static void failOnBadLiterals(Path input, Run run) {
    Set<String> lines = new TreeSet<>(Comparator.comparing(Pipeline::inLineOrder));
    lines.addAll(run.badLiterals);
    if (!lines.isEmpty()) {
      String count = lines.size() == 1 ? "1 bad literal" : lines.size() + " bad literals";
      throw new RodataException(
          Printable.escape(input.toString()) + ": " + count + "\n" + String.join("\n", lines));
    }
  }
}
