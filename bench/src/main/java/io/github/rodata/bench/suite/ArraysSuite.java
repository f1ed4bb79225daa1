package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.OneLiteral;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A hot array initializer, beside the copy of a template that would replace it. */
public final class ArraysSuite implements Suite {
  @Override
  public List<String> workloads() {
    return List.of("bytes", "ints", "doubles", "strings", "pairs");
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    // Longer than any one string, so that only an array can move.
    Options forced = Options.builder().threshold(Threshold.of(15)).build();
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      MarkdownTable table =
          results.table(
              "Nanoseconds for one array, " + jdk,
              "elements",
              "length",
              "as code",
              "as data",
              "ratio",
              "moves");
      for (String kind : settings.workloads(workloads(), workloads())) {
        for (int length : settings.lengths(settings.byMode(List.of(256), List.of(16, 256, 1024)))) {
          String workload = kind + ", " + length;
          Object array = array(kind, length);
          Path code = OneLiteral.ofArray(session.newFile("jar"), array);
          boolean moves = Files.mismatch(code, session.rewrite(code, forced)) != -1;
          Path data = OneLiteral.ofEmitted(session.newFile("jar"), array);
          Score before = Score.ofRead(session, new Score.Label(jdk, workload, "as code"), code);
          Score after = Score.ofRead(session, new Score.Label(jdk, workload, "as data"), data);
          results.record(before);
          results.record(after);
          String ratio = MarkdownTable.ratio(after.nanos() / before.nanos());
          table.add(
              kind,
              MarkdownTable.whole(length),
              before.show(),
              after.show(),
              ratio,
              moves ? "yes" : "no");
          if (moves) {
            results.target(
                "a hot array of " + workload + " (" + jdk + ")",
                "no slower, within the error",
                ratio,
                after.nanos() - after.error() <= before.nanos() + before.error());
          }
        }
      }
    }
  }

  private static Object array(String kind, int length) {
    Random random = new Random(length);
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return switch (kind) {
      case "bytes" -> bytes;
      case "ints" -> random.ints(length).toArray();
      case "doubles" -> random.doubles(length).toArray();
      case "strings" -> IntStream.range(0, length).mapToObj(i -> "word" + i).toArray(String[]::new);
      default ->
          IntStream.range(0, length)
              .mapToObj(i -> new Object[] {"key" + i, "value" + i})
              .toArray(Object[][]::new);
    };
  }
}
