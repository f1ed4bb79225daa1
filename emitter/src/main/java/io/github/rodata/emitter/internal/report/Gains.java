package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.report.Table.code;
import static io.github.rodata.emitter.internal.report.Table.figure;

import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.result.Gain;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Says which classes free the memory that the verdict speaks of. */
final class Gains {
  private Gains() {}

  static Section section(RunResult run, int rows) {
    Scenario best = Advice.on(run.whole()).best();
    List<Gain> gains = best.gains();
    List<Setting> flags = Flags.between(run.options(), best.options());
    Table table = new Table(figure("frees at least"), figure("up to"), code("class"), code("in"));
    for (Gain gain : gains.subList(0, Math.min(rows, gains.size()))) {
      table.add(
          bytes(gain.estimate().leastGain()),
          bytes(gain.estimate().mostGain()),
          gain.className(),
          archive(run, gain));
    }
    List<Block> blocks = new ArrayList<>();
    if (!flags.isEmpty() && !gains.isEmpty()) {
      blocks.add(new Paragraph("With " + Setting.spell(flags, run.whole().syntax()) + ":"));
    }
    if (!gains.isEmpty()) {
      blocks.add(new Listing(table.withoutRepeats()));
    }
    return new Section("Where the gain is", blocks);
  }

  /** The title names a sole input, so its path is left off what is in it. */
  private static String archive(RunResult run, Gain gain) {
    String input = run.inputs().get(0).path().toString();
    String archive = gain.archive();
    boolean inside =
        run.inputs().size() == 1
            && archive.length() > input.length() + 1
            && archive.startsWith(input);
    return inside ? archive.substring(input.length() + 1) : archive;
  }
}
