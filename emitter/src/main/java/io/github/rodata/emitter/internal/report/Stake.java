package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import java.util.List;

/**
 * What rewriting is worth to the application, which is all the inputs of a run together.
 *
 * @param gain the memory that is sure to be freed in the inputs where that is noticeable
 * @param classBytes the size of the classes that count. A JVM holds about as much for them.
 * @param hotSamples those in huge methods that can be split
 * @param samples all those of a recording that has enough, or 0
 */
record Stake(long gain, long classBytes, int hotSamples, int samples) {
  /** A smaller share of the classes' size is lost in what the application holds. */
  static final int MEMORY_PERCENT = 1;

  /** Below this share of the time, what splitting wins is lost in the noise of a run. */
  static final int TIME_PERCENT = 10;

  static Stake of(RunResult run) {
    long gain = 0;
    for (Input input : run.inputs()) {
      Advice advice = Advice.on(input);
      gain += advice.paysByItself() ? advice.best().estimate().leastGain() : 0;
    }
    Totals totals = run.totals();
    Use use = totals.use();
    return new Stake(
        gain,
        use != null && use.recording().listsClasses()
            ? use.classBytes()
            : totals.sizes().classBytes(),
        hotSamples(totals),
        use != null && use.recording().ranksMethods() ? use.recording().samples() : 0);
  }

  static int hotSamples(Totals totals) {
    return totals.hugeMethods().stream()
        .filter(HugeMethod::isSplit)
        .mapToInt(HugeMethod::samples)
        .sum();
  }

  boolean isInProportion(long bytes) {
    return 100 * bytes >= MEMORY_PERCENT * classBytes;
  }

  boolean freesMemory(Advice advice) {
    return advice.paysByItself() && isInProportion(gain);
  }

  boolean savesTime(Input input) {
    return samples > 0
        && 100L * hotSamples >= (long) TIME_PERCENT * samples
        && hotSamples(input.totals()) > 0;
  }

  boolean isWorthIt(Advice advice) {
    return freesMemory(advice) || savesTime(advice.input());
  }

  /** Returns the hints that would matter to the application. */
  List<Scenario> hints(Advice advice) {
    return advice.hints().stream().filter(hint -> isInProportion(hint.gain())).toList();
  }

  /** Returns the advice to follow, which splits methods only if they are hot or the user asked. */
  Advice toFollow(Advice advice) {
    Scenario best = freesMemory(advice) ? advice.best() : advice.input().chosen();
    Options.Builder options = best.options().toBuilder();
    if (!savesTime(advice.input())) {
      options.recording(null);
    }
    return new Advice(
        advice.input(),
        new Scenario(options.build(), best.estimate(), best.gains()),
        advice.hints());
  }
}
