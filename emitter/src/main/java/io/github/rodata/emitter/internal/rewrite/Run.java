package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.fold.FoldFinder;
import io.github.rodata.emitter.internal.rewrite.plan.Rules;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.survey.PackageOutcome;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Function;

/** What all the containers and packages of one run share. */
public final class Run implements AutoCloseable {
  final Options options;
  final List<Options> alternatives;
  final Consumer<PackageOutcome> sink;
  final Function<byte[], String> hash;
  final FoldFinder folds;
  final PoolSummary.Reader pools;
  final ClassFilter filter;
  final Tally tally = new Tally();
  final List<BadLiteral> badLiterals = Collections.synchronizedList(new ArrayList<>());

  /** The shortest length that the options or an alternative would consider. */
  final int floor;

  final int arrayFloor;

  private final List<Rules> rules = new ArrayList<>();

  /**
   * Starts a run, and loads its literal formats.
   *
   * @param alternatives other options to estimate; the lowest threshold decides what is scanned
   * @param sink gets each package that has findings, from several threads and in no fixed order
   * @param hash {@link GeneratedNames#xxh128}, except in tests of collisions
   */
  public Run(
      Options options,
      List<Options> alternatives,
      Consumer<PackageOutcome> sink,
      Function<byte[], String> hash) {
    // hash4j takes 40 ms to set itself up, and the other cores idle while the input is opened.
    ForkJoinPool.commonPool().execute(() -> GeneratedNames.xxh128(new byte[0]));
    this.options = options;
    this.alternatives = alternatives;
    this.sink = sink;
    this.hash = hash;
    this.folds = FoldFinder.load(options.formats());
    this.pools = new PoolSummary.Reader(folds.formatOwners(), Rules.AUTO_FLOOR);
    this.filter = new ClassFilter(options);
    rules.add(new Rules(options));
    int lowest = rules.get(0).floor();
    for (Options alternative : alternatives) {
      Rules other = new Rules(alternative);
      if (!alternative.threshold().equals(options.threshold())) {
        rules.add(other);
        lowest = Math.min(lowest, other.floor());
      }
    }
    this.floor = lowest;
    this.arrayFloor = rules.stream().mapToInt(Rules::arrayFloor).min().orElseThrow();
  }

  public Options options() {
    return options;
  }

  public Tally tally() {
    return tally;
  }

  public boolean foundBadLiterals() {
    return !badLiterals.isEmpty();
  }

  /** Returns the counts of an input that is done with, or refuses it for its bad literals. */
  public Totals finish(Path input, Written written) {
    List<String> lines = new TreeSet<>(badLiterals).stream().map(BadLiteral::toString).toList();
    if (!lines.isEmpty()) {
      String count = lines.size() == 1 ? "1 bad literal" : lines.size() + " bad literals";
      throw new RodataException(
          Printable.escape(input.toString()) + ": " + count + "\n" + String.join("\n", lines));
    }
    return tally.totals(written, filter.idleGlobs());
  }

  @Override
  public void close() {
    folds.close();
  }

  /** Returns whether a class could change, under the options or an alternative. */
  boolean couldChange(ClassFile file, PoolSummary pool) {
    ArrayBound arrays = options.arrays() ? ArrayBound.of(file) : ArrayBound.NONE;
    for (Rules candidate : rules) {
      if (candidate.considers(pool) || candidate.considers(arrays)) {
        return true;
      }
    }
    // The javac plugin leaves holders, whose text may be the argument of a fold.
    return pool.asksForRewrite() || pool.usesHolders();
  }
}
