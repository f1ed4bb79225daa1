package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.OneLiteral;
import io.github.rodata.bench.input.Text;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** The methods of {@code Literals} at run time, beside the same calls decoded at build time. */
public final class BytesSuite implements Suite {
  /** The most bytes that a class file holds as hex. */
  private static final int LARGEST = 65_535 / 2;

  @Override
  public List<String> workloads() {
    return List.of("utf8", "hex", "base64");
  }

  @Override
  public void run(Session session, SuiteReport results) {
    Filters settings = session.settings();
    List<Integer> sizes =
        settings.lengths(settings.byMode(List.of(16, 16_384), List.of(16, 256, 16_384))).stream()
            .map(size -> Math.min(size, LARGEST))
            .distinct()
            .toList();
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      MarkdownTable table =
          results.table(
              "Nanoseconds for one call, " + jdk,
              "method",
              "bytes",
              "at run time",
              "rewritten",
              "ratio");
      for (String format : settings.workloads(workloads(), workloads())) {
        for (int size : sizes) {
          String workload = format + ", " + size;
          Path jar = OneLiteral.ofBytes(session.newFile("jar"), format, literal(format, size));
          Path rewritten = session.force(jar, Options.defaults());
          Score before = Score.ofRead(session, new Score.Label(jdk, workload, "at run time"), jar);
          Score after =
              Score.ofRead(session, new Score.Label(jdk, workload, "rewritten"), rewritten);
          results.record(before);
          results.record(after);
          table.add(
              format,
              MarkdownTable.whole(size),
              before.show(),
              after.show(),
              MarkdownTable.ratio(after.nanos() / before.nanos()));
        }
      }
    }
  }

  private static String literal(String format, int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return switch (format) {
      case "hex" -> HexFormat.of().formatHex(bytes);
      case "base64" -> Base64.getEncoder().encodeToString(bytes);
      default -> Text.PROSE.generate(1, size).get(0);
    };
  }
}
