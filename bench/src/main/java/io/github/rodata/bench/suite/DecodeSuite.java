package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Site;
import io.github.rodata.bench.input.Text;
import io.github.rodata.bench.output.Bars;
import io.github.rodata.bench.output.Results;
import io.github.rodata.bench.output.Table;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.List;

/** The warm decoder, by kind of text and length. An uncached site decodes and interns each time. */
public final class DecodeSuite implements Suite {
  /** The longest text that a class file holds at three bytes a character. */
  private static final int LONGEST = 65_535 / 3;

  @Override
  public List<Text> workloads() {
    return List.of(Text.values());
  }

  @Override
  public void run(Session session, Results results) {
    Filters settings = session.settings();
    List<Text> quick = List.of(Text.PROSE, Text.BINARY, Text.CJK, Text.TABLE);
    List<Text> texts = settings.workloads(workloads(), settings.byMode(quick, workloads()));
    List<Integer> lengths =
        settings.lengths(settings.byMode(List.of(100, 20_000), List.of(100, 1000, 20_000))).stream()
            .map(length -> Math.min(length, LONGEST))
            .distinct()
            .toList();
    List<Storage> storages = settings.byMode(List.of(Storage.CLASS), List.of(Storage.values()));
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      for (Storage storage : settings.storages(storages)) {
        String title = storage + " storage, " + jdk;
        Table table =
            results.table(
                "Decoding and interning, " + title, "text", "characters", "ns", "ns a character");
        Bars bars = new Bars("Nanoseconds a character to decode and intern (" + title + ")");
        Options uncached =
            Options.builder()
                .threshold(Threshold.of(0))
                .strategy(Strategy.UNCACHED)
                .storage(storage)
                .build();
        for (Text text : texts) {
          for (int length : lengths) {
            Path jar = Site.ofString(session.newFile("jar"), text.generate(1, length).get(0));
            Score.Label label = new Score.Label(jdk, text + ", " + length, storage.toString());
            Score score = Score.ofRead(session, label, session.force(jar, uncached));
            results.record(score);
            table.add(
                text, Table.whole(length), score.show(), Table.number(score.nanos() / length));
            bars.add(
                text.toString(),
                Table.whole(length) + " characters",
                score.nanos() / length,
                score.error() / length);
          }
        }
        results.plot(title, bars.toSvg());
      }
    }
  }
}
