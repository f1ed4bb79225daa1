package io.github.rodata.measure;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A program before and after a rewrite. */
public final class Comparison {
  /** The JVM's own tables differ by a kilobyte or two between identical runs. */
  static final int MEMORY_RESOLUTION = 4 * 1024;

  /** A difference of this share is too large to call noise, even if the rounds disagree. */
  private static final double LARGE = 0.1;

  private final List<Row> rows;
  private final List<String> warnings;

  private Comparison(List<Row> rows, List<String> warnings) {
    this.rows = rows;
    this.warnings = warnings;
  }

  enum Unit {
    NANOSECONDS(1e6, "%,.1f ms"),
    BYTES(1024, "%,.0f KB");

    private final double divisor;
    private final String format;

    Unit(double divisor, String format) {
      this.divisor = divisor;
      this.format = format;
    }

    String show(double value) {
      return String.format(Locale.ROOT, format, value / divisor);
    }
  }

  /**
   * One quantity. A label that starts with spaces is a part of the row above it.
   *
   * @param flagged the original under {@link Experiment#FLAG}, if that was measured
   * @param resolution the largest difference that counts as none, or less than 0 if it is exact
   */
  record Row(
      String key,
      String label,
      Unit unit,
      Sample before,
      Sample after,
      Optional<Sample> flagged,
      double resolution) {
    double difference() {
      return after.median() - before.median();
    }

    boolean withinNoise() {
      return resolution >= 0 && after.withinNoiseOf(before, resolution);
    }

    boolean inconclusive() {
      return withinNoise()
          && Math.abs(difference()) > Math.max(resolution, LARGE * before.median());
    }

    String change() {
      return label
          + " goes from "
          + unit.show(before.median())
          + " to "
          + unit.show(after.median());
    }
  }

  /** The rounds of the original, of the rewritten program, and perhaps with the flag. */
  private record Sides<T>(List<List<T>> rounds, Unit unit, double resolution) {
    Row row(String key, String label, ToDoubleFunction<T> quantity) {
      Sample before = Sample.of(rounds.get(0), quantity);
      Sample after = Sample.of(rounds.get(1), quantity);
      Optional<Sample> flagged =
          rounds.stream().skip(2).findFirst().map(third -> Sample.of(third, quantity));
      return new Row(key, label, unit, before, after, flagged, resolution);
    }
  }

  /**
   * Takes each kind of result as a pair: the original's, then the rewritten one's. The timings may
   * have a third, with the flag, and there may be no footprints.
   */
  static Comparison of(
      List<List<Timing>> timings, List<List<Footprint>> footprints, List<Subject> subjects) {
    Sides<Timing> time = new Sides<>(timings, Unit.NANOSECONDS, 0);
    Sides<Timing> resident = new Sides<>(timings, Unit.BYTES, MEMORY_RESOLUTION);
    Sides<Footprint> memory = new Sides<>(footprints, Unit.BYTES, MEMORY_RESOLUTION);
    List<Row> rows = new ArrayList<>();
    Timing first = timings.get(0).get(0);
    rows.add(time.row("time", "time in the program", run -> run.readings().get(0).nanos()));
    rows.add(time.row("processTime", "time of the process", Timing::processNanos));
    if (first.readings().size() > 1) {
      rows.add(time.row("warmTime", "time when warm", Timing::lastStageNanos));
    }
    if (first.served().isPresent()) {
      rows.add(
          time.row(
              "readyTime", "time until ready", run -> run.served().orElseThrow().readyNanos()));
    }
    if (first.served().filter(times -> times.loadNanos() > 0).isPresent()) {
      rows.add(
          time.row("loadTime", "time of the load", run -> run.served().orElseThrow().loadNanos()));
    }
    if (!footprints.isEmpty()) {
      rows.add(memory.row("memory", "memory held", Footprint::total));
      rows.add(memory.row("heap", "  live heap", Footprint::heap));
      rows.add(memory.row("symbols", "  symbols", Footprint::symbols));
      rows.add(memory.row("metadata", "  class metadata", Footprint::metadata));
    }
    if (first.last().residentPrivate() > 0) {
      rows.add(
          resident.row(
              "residentPrivate", "resident, private", run -> run.last().residentPrivate()));
      rows.add(
          resident.row("residentShared", "resident, shared", run -> run.last().residentShared()));
    }
    rows.add(exact("size", "size on disk", subjects.stream().map(Subject::size).toList()));
    return new Comparison(rows, List.of());
  }

  private static Row exact(String key, String label, List<Long> bytes) {
    Sample before = Sample.of(bytes.subList(0, 1), Long::doubleValue);
    Sample after = Sample.of(bytes.subList(1, 2), Long::doubleValue);
    return new Row(key, label, Unit.BYTES, before, after, Optional.empty(), -1);
  }

  /** Adds the sizes of the two class-data archives, if there are any. */
  Comparison withArchives(List<Long> sizes) {
    List<Row> all = new ArrayList<>(rows);
    if (!sizes.isEmpty()) {
      all.add(exact("classData", "class-data archive", sizes));
    }
    return new Comparison(all, warnings);
  }

  /** Adds what a reader must know to trust the figures. */
  public Comparison withWarnings(List<String> more) {
    return new Comparison(rows, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** Returns the row of the first of these keys that has one. */
  Optional<Row> first(String... keys) {
    return Stream.of(keys)
        .flatMap(key -> rows.stream().filter(row -> row.key().equals(key)))
        .findFirst();
  }

  public String toText() {
    StringBuilder text =
        new StringBuilder(line("", "before", "after", "the flag", "difference", "", ""));
    for (Row row : rows) {
      double difference = row.difference();
      double before = row.before().median();
      String amount = row.unit().show(Math.abs(difference));
      String sign = amount.equals(row.unit().show(0)) ? "" : difference < 0 ? "-" : "+";
      text.append(
          line(
              row.label(),
              row.unit().show(before),
              row.unit().show(row.after().median()),
              row.flagged().map(sample -> row.unit().show(sample.median())).orElse(""),
              sign + amount,
              before == 0 ? "" : String.format(Locale.ROOT, "%+.1f%%", 100 * difference / before),
              row.withinNoise() ? noise(row) : ""));
    }
    if (hasFlag()) {
      text.append("\nThe flag is " + Experiment.FLAG + ", on the original.")
          .append(" The difference is after minus before.\n");
    }
    warnings.forEach(warning -> text.append("\nNote: ").append(warning).append('\n'));
    return text.toString();
  }

  private static String noise(Row row) {
    return (row.inconclusive() ? "inconclusive" : "within noise")
        + " (spread "
        + row.unit().show(row.after().minus(row.before()).spread())
        + ")";
  }

  private boolean hasFlag() {
    return rows.get(0).flagged().isPresent();
  }

  private String line(Object... cells) {
    String format = "%-19s %12s %12s" + (hasFlag() ? " %12s" : "%.0s") + " %12s %7s  %s";
    return String.format(format, cells).stripTrailing() + "\n";
  }

  public String toJson() {
    return print(json());
  }

  static String print(JsonObject json) {
    return new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n";
  }

  JsonObject json() {
    Gson gson = new Gson();
    JsonObject json = new JsonObject();
    json.addProperty("version", 1);
    for (Row row : rows) {
      JsonObject quantity = new JsonObject();
      quantity.addProperty("unit", row.unit().name().toLowerCase(Locale.ROOT));
      quantity.addProperty("before", Math.round(row.before().median()));
      quantity.addProperty("after", Math.round(row.after().median()));
      quantity.addProperty(
          "difference", Math.round(row.after().median()) - Math.round(row.before().median()));
      quantity.addProperty("withinNoise", row.withinNoise());
      quantity.add("beforeRounds", gson.toJsonTree(whole(row.before())));
      quantity.add("afterRounds", gson.toJsonTree(whole(row.after())));
      quantity.addProperty("inconclusive", row.inconclusive());
      row.flagged()
          .ifPresent(
              sample -> {
                quantity.addProperty("flag", Math.round(sample.median()));
                quantity.add("flagRounds", gson.toJsonTree(whole(sample)));
              });
      json.add(row.key(), quantity);
    }
    json.add("warnings", gson.toJsonTree(warnings));
    return json;
  }

  private static List<Long> whole(Sample sample) {
    return sample.values().stream().map(Math::round).toList();
  }
}
