package io.github.rodata.measure;

import io.github.rodata.emitter.Analysis;
import io.github.rodata.measure.Comparison.Row;
import java.util.Optional;

/**
 * What a comparison means for its reader.
 *
 * @param time the row of the work that the user asked to have timed
 */
record Conclusion(Row time, Optional<Row> memory) {
  /** A smaller share of the time is not worth a step in the build, however sure it is. */
  private static final double WORTHWHILE_TIME = 0.05;

  static Conclusion of(Comparison comparison) {
    return new Conclusion(
        comparison.first("loadTime", "warmTime", "readyTime", "time").orElseThrow(),
        comparison.first("memory"));
  }

  boolean isFaster() {
    return beatsBefore(time.after());
  }

  private boolean beatsBefore(Sample sample) {
    return !sample.withinNoiseOf(time.before(), 0)
        && sample.median() <= (1 - WORTHWHILE_TIME) * time.before().median();
  }

  private boolean rivalsSplitting(Sample flagged) {
    return beatsBefore(flagged) || (isFaster() && flagged.median() <= time.after().median());
  }

  private static boolean isLighter(Row row) {
    return !row.withinNoise() && -row.difference() >= Analysis.WORTHWHILE_BYTES;
  }

  /** Takes how to get this result, and how many rounds it had. */
  String toText(String instructions, int rounds) {
    StringBuilder text = new StringBuilder("Speed: " + answer(time, isFaster()));
    text.append("Memory: ");
    text.append(memory.map(row -> answer(row, isLighter(row))).orElse("unknown.\n"));
    boolean lighter = memory.filter(Conclusion::isLighter).isPresent();
    if (time.flagged().filter(this::rivalsSplitting).isPresent()) {
      text.append("If you control the JVM's options, " + Experiment.FLAG);
      text.append(isFaster() ? " is a simpler way to gain speed.\n" : " gains speed.\n");
    }
    if (isFaster() || lighter) {
      boolean slower = !time.withinNoise() && time.difference() > 0;
      text.append(slower ? "If the memory is worth that time" : "To get this result");
      text.append(", run:\n").append(instructions);
    }
    if (time.inconclusive()) {
      text.append(
          "The rounds disagree on the time. Measure again with --rounds " + 3 * rounds + ".\n");
    } else if (!isFaster() && !lighter) {
      text.append("Leave it as it is.\n");
    }
    return text.toString();
  }

  private static String answer(Row row, boolean gains) {
    return (gains ? "yes" : row.inconclusive() ? "unknown" : "no")
        + (". The " + row.change())
        + (row.withinNoise() && !row.inconclusive() ? ", which is within the noise.\n" : ".\n");
  }
}
