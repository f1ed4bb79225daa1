package io.github.rodata.bench.suite;

import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.testing.NumberTable;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** The room that a table of numbers takes in a jar, against its plain bytes deflated. */
public final class NumbersSuite implements Suite {
  @Override
  public List<NumberTable> workloads() {
    return List.of(NumberTable.values());
  }

  @Override
  public void run(Session session, SuiteReport results) {
    session.useCurrentJdk();
    for (int length : session.settings().lengths(List.of(100_000))) {
      String title = MarkdownTable.whole(length) + " numbers in holders, against plain deflate";
      MarkdownTable table = results.table(title, "table", NumberTable.TYPES);
      for (NumberTable numbers : session.settings().workloads(workloads(), workloads())) {
        List<String> ratios = new ArrayList<>();
        for (Class<?> type : NumberTable.TYPES) {
          Object array = numbers.array(type, length);
          Row row =
              new Row(
                  numbers.toString(),
                  type.getName(),
                  length,
                  inJar(array),
                  NumberTable.deflatedPlain(array));
          results.record(row);
          ratios.add(MarkdownTable.ratio((double) row.holderBytes() / row.plainBytes()));
        }
        table.add(numbers, ratios);
      }
    }
  }

  private record Row(String workload, String type, int length, int holderBytes, int plainBytes) {}

  /** Counts the decoder too. */
  private static int inJar(Object array) {
    Emitter emitter = new Emitter(Options.defaults());
    emitter.forClass("p/Table", Opcodes.V17).loadArray(new MethodNode(), array);
    return emitter.files().values().stream().mapToInt(NumberTable::deflated).sum();
  }
}
