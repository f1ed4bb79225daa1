package io.github.rodata.cli.measure;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import io.github.rodata.emitter.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A program before and after a rewrite. */
public final class Comparison {
  /** The JVM's own tables differ by a kilobyte or two between identical runs. */
  private static final int MEMORY_RESOLUTION = 4 * 1024;

  private final List<Row> rows;

  private Comparison(List<Row> rows) {
    this.rows = rows;
  }

  private enum Unit {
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

  /** One quantity. A label that starts with spaces is a part of the row above it. */
  private record Row(
      String key, String label, Unit unit, Sample before, Sample after, boolean withinNoise) {
    double difference() {
      return after.median() - before.median();
    }
  }

  /** The rounds of the original and of the rewritten program. */
  private record Sides<T>(List<List<T>> rounds, Unit unit, double resolution) {
    Row row(String key, String label, ToDoubleFunction<T> quantity) {
      Sample before = Sample.of(rounds.get(0), quantity);
      Sample after = Sample.of(rounds.get(1), quantity);
      return new Row(key, label, unit, before, after, after.withinNoiseOf(before, resolution));
    }
  }

  /** Runs the original and the rewritten program, in that order in both lists. */
  public static Comparison measure(
      Prober prober,
      List<Program> programs,
      List<Subject> subjects,
      int rounds,
      Progress progress) {
    int runs = programs.size() * (Sample.FEWEST_ROUNDS + rounds);
    AtomicInteger done = new AtomicInteger();
    UnaryOperator<Program> counted =
        program -> {
          progress.advanced("measuring", done.getAndIncrement(), runs);
          return program;
        };
    // Memory goes first: it hardly varies, and its runs warm the file cache for the timed ones.
    List<List<Footprint>> footprints =
        Rounds.interleave(programs, Sample.FEWEST_ROUNDS, counted.andThen(prober::weigh));
    return of(
        Rounds.interleave(programs, rounds, counted.andThen(prober::time)), footprints, subjects);
  }

  /** Takes each kind of result as a pair: the original's, then the rewritten one's. */
  static Comparison of(
      List<List<Timing>> timings, List<List<Footprint>> footprints, List<Subject> subjects) {
    Sides<Timing> time = new Sides<>(timings, Unit.NANOSECONDS, 0);
    Sides<Timing> resident = new Sides<>(timings, Unit.BYTES, MEMORY_RESOLUTION);
    Sides<Footprint> memory = new Sides<>(footprints, Unit.BYTES, MEMORY_RESOLUTION);
    List<Row> rows = new ArrayList<>();
    rows.add(time.row("time", "time in the program", run -> run.last().nanos()));
    rows.add(time.row("processTime", "time of the process", Timing::processNanos));
    rows.add(memory.row("memory", "memory held", Footprint::total));
    rows.add(memory.row("heap", "  live heap", Footprint::heap));
    rows.add(memory.row("symbols", "  symbols", Footprint::symbols));
    rows.add(memory.row("metadata", "  class metadata", Footprint::metadata));
    if (timings.get(0).get(0).last().residentPrivate() > 0) {
      rows.add(
          resident.row(
              "residentPrivate", "resident, private", run -> run.last().residentPrivate()));
      rows.add(
          resident.row("residentShared", "resident, shared", run -> run.last().residentShared()));
    }
    Sample before = Sample.of(subjects.subList(0, 1), Subject::size);
    Sample after = Sample.of(subjects.subList(1, 2), Subject::size);
    rows.add(new Row("size", "size on disk", Unit.BYTES, before, after, false));
    return new Comparison(rows);
  }

  public String toText() {
    StringBuilder text = new StringBuilder(line("", "before", "after", "difference", "", ""));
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
              sign + amount,
              before == 0 ? "" : String.format(Locale.ROOT, "%+.1f%%", 100 * difference / before),
              row.withinNoise() ? noise(row) : ""));
    }
    return text.toString();
  }

  private static String noise(Row row) {
    return "within noise (spread "
        + row.unit().show(row.after().minus(row.before()).spread())
        + ")";
  }

  private static String line(Object... cells) {
    return String.format("%-19s %12s %12s %12s %7s  %s", cells).stripTrailing() + "\n";
  }

  public String toJson() {
    Gson gson = new GsonBuilder().setPrettyPrinting().create();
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
      json.add(row.key(), quantity);
    }
    return gson.toJson(json) + "\n";
  }

  private static List<Long> whole(Sample sample) {
    return sample.values().stream().map(Math::round).toList();
  }
}
