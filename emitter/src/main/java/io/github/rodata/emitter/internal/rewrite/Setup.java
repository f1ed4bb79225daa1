package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.ClassIndex;
import io.github.rodata.emitter.internal.archive.jar.ClassFilter;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.plan.Rules;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.scan.Scanner;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run works out from its options.
 *
 * @param alternatives other options to estimate
 * @param hash {@link GeneratedNames#xxh128}, except in tests of collisions
 * @param wellFormed the verifier's test of a class, so that none changes that it would refuse
 * @param allClasses those of the class path and of all inputs
 * @param thresholds the rules of each threshold among the options and the alternatives
 */
record Setup(
    Options options,
    List<Options> alternatives,
    Function<byte[], String> hash,
    Predicate<byte[]> wellFormed,
    LiteralFormats formats,
    PoolSummary.Reader pools,
    ClassFilter filter,
    @Nullable Recording recording,
    ClassIndex allClasses,
    List<Rules> thresholds) {
  static Setup of(
      Options options,
      List<Options> alternatives,
      Function<byte[], String> hash,
      Predicate<byte[]> wellFormed) {
    // hash4j takes 40 ms to set itself up, and the other cores idle while the input is opened.
    ForkJoinPool.commonPool().execute(() -> GeneratedNames.xxh128(new byte[0]));
    List<Rules> thresholds = new ArrayList<>(List.of(new Rules(options)));
    for (Options alternative : alternatives) {
      if (!alternative.threshold().equals(options.threshold())) {
        thresholds.add(new Rules(alternative));
      }
    }
    Recording recording = options.recording().map(Recording::read).orElse(null);
    ClassIndex allClasses = new ClassIndex(options.classPath());
    LiteralFormats formats = LiteralFormats.load(options.formats());
    PoolSummary.Reader pools = new PoolSummary.Reader(formats.owners(), Scanner.AUTO_FLOOR);
    return new Setup(
        options,
        alternatives,
        hash,
        wellFormed,
        formats,
        pools,
        new ClassFilter(options),
        recording,
        allClasses,
        thresholds);
  }

  /** Returns the user's options, and then the alternatives. */
  List<Options> allOptions() {
    return Stream.concat(Stream.of(options), alternatives.stream()).toList();
  }

  boolean mayBeLoaded(String internalName) {
    return recording == null || recording.mayHaveLoaded(internalName);
  }

  /** Takes a method's name with its descriptor. */
  boolean mayHaveRun(String owner, String method) {
    return recording == null || !recording.ranksMethods() || recording.ran(owner, method);
  }

  int samplesIn(String owner, String method) {
    return recording == null || !recording.ranksMethods()
        ? 0
        : recording.interpretedSamples(owner, method);
  }

  /** Returns the length that a literal must pass for any threshold to consider it. */
  int floor() {
    return thresholds.stream().mapToInt(Rules::floor).min().orElseThrow();
  }

  int arrayFloor() {
    return thresholds.stream().mapToInt(Rules::arrayFloor).min().orElseThrow();
  }

  /** Returns whether a class could change, under the options or an alternative. */
  boolean couldChange(ClassFile file, PoolSummary pool) {
    ArrayBound arrays = options.arrays() ? ArrayBound.of(file) : ArrayBound.NONE;
    for (Rules rules : thresholds) {
      if (rules.considers(pool) || rules.considers(arrays)) {
        return true;
      }
    }
    // The javac plugin leaves holders, whose text may be the argument of a fold.
    return pool.asksForRewrite() || pool.usesHolders();
  }
}
