package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;
import static io.github.rodata.emitter.internal.report.Table.code;
import static io.github.rodata.emitter.internal.report.Table.figure;
import static io.github.rodata.emitter.internal.report.Table.words;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.model.ShellWords;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Command;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the reports say of the methods that are longer than the limit. */
final class HugeMethods {
  private static final int SHOWN_IN_SUMMARY = 5;

  private HugeMethods() {}

  /** Returns the section of an analysis, with at most so many methods. */
  static Section section(RunResult run, int rows) {
    Options options = run.options();
    int limit = HugeMethod.limitOfAnalysis(options);
    String title = "Methods of more than " + number(limit) + " bytes";
    List<HugeMethod> methods =
        run.totals().hugeMethods().stream().filter(method -> !method.isInitializer()).toList();
    if (methods.isEmpty()) {
      return new Section(title);
    }
    long split = methods.stream().filter(HugeMethod::isSplit).count();
    String text =
        ("HotSpot does not compile a method of more than " + number(JvmLimits.COMPILED_BYTES))
            + (" bytes, however often it runs. Of " + count(methods.size(), "method") + " here, ")
            + (number(split)
                + (options.recording().isEmpty() ? " can be split." : " would be split."));
    Use use = run.totals().use();
    int samples = use != null && use.recording().ranksMethods() ? use.recording().samples() : 0;
    Table table = samples == 0 ? table(methods, rows, "would") : ranked(methods, rows, samples);
    List<Block> blocks =
        new ArrayList<>(List.of(new Paragraph(text), new Listing(table.withoutRepeats())));
    if (samples > 0) {
      // The verdict says whether to split them.
      return new Section(title, blocks);
    } else if (split > 0 && options.settingSyntax() != SettingSyntax.COMMAND_LINE) {
      String setting = Option.METHOD_LIMIT.to(limit).spell(options.settingSyntax());
      blocks.add(new Paragraph("The setting that splits them is " + setting + "."));
    } else if (split > 0) {
      blocks.add(new Paragraph("To split them all, hot or not:"));
      run.inputs().stream()
          .map(input -> command(input, run.inputs()))
          .filter(words -> !words.isEmpty())
          .forEach(words -> blocks.add(new Command(ShellWords.line(words))));
    }
    return new Section(title, blocks);
  }

  /**
   * Returns the command that splits the methods of an analyzed input, or nothing if none can be.
   */
  static List<String> command(Input input, List<Input> all) {
    if (input.output() != null
        || input.totals().hugeMethods().stream().noneMatch(HugeMethod::isSplit)) {
      return List.of();
    }
    Options options = input.chosen().options();
    Options splitting =
        options.toBuilder().methodLimit(HugeMethod.limitOfAnalysis(options)).build();
    Use use = input.totals().use();
    if (use != null && !use.recording().ranksMethods()) {
      splitting = splitting.toBuilder().recording(null).build();
    }
    return new Advice(
            input, new Scenario(splitting, input.chosen().estimate(), List.of()), List.of())
        .command(all);
  }

  /** Returns the lines of a rewrite's summary. */
  static List<String> summary(Input input) {
    int limit = input.chosen().options().methodLimit();
    if (limit == 0) {
      return List.of();
    }
    String over = " of more than " + number(limit) + " bytes";
    List<HugeMethod> methods = input.totals().hugeMethods();
    List<HugeMethod> split = methods.stream().filter(HugeMethod::isSplit).toList();
    List<HugeMethod> whole = methods.stream().filter(method -> method.stays() != null).toList();
    List<String> lines = new ArrayList<>();
    if (!split.isEmpty()) {
      lines.add("Split " + count(split.size(), "method") + over + ":");
      lines.addAll(table(split, SHOWN_IN_SUMMARY, "").lines());
    }
    if (!whole.isEmpty()) {
      lines.add(count(whole.size(), "method") + over + " stayed whole:");
      // That an initializer stays is no news.
      List<HugeMethod> sorted =
          whole.stream().sorted(Comparator.comparing(HugeMethod::isInitializer)).toList();
      lines.addAll(table(sorted, SHOWN_IN_SUMMARY, "").lines());
    }
    return lines.isEmpty() ? List.of("Nothing was split: no method" + over + " is left.") : lines;
  }

  /** A table with no heading tells what has happened. */
  private static Table table(List<HugeMethod> methods, int rows, String heading) {
    boolean done = heading.isEmpty();
    Table table =
        new Table(figure(done ? "" : "bytes"), code(done ? "" : "method"), words(heading));
    for (HugeMethod method : methods.subList(0, Math.min(rows, methods.size()))) {
      table.add(
          number(method.size()), method.className() + "." + method.name(), fate(method, done));
    }
    if (methods.size() > rows) {
      table.add("", "and " + number(methods.size() - rows) + " more", "");
    }
    return table;
  }

  private static Table ranked(List<HugeMethod> methods, int rows, int samples) {
    Table table = new Table(figure("samples"), figure("bytes"), code("method"), words("would"));
    for (HugeMethod method : methods.subList(0, Math.min(rows, methods.size()))) {
      table.add(
          Units.percent(method.samples(), samples),
          number(method.size()),
          method.className() + "." + method.name(),
          fate(method, false));
    }
    if (methods.size() > rows) {
      table.add("", "", "and " + number(methods.size() - rows) + " more", "");
    }
    return table;
  }

  private static String fate(HugeMethod method, boolean done) {
    Reason why = method.stays();
    if (why != null) {
      return (done ? "" : "stay: ") + why.explanation();
    }
    return method.isSplit()
        ? (done ? "" : "get ") + count(method.pieces(), "piece")
        : "fit without being split";
  }
}
