package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;
import static io.github.rodata.emitter.internal.report.Table.code;
import static io.github.rodata.emitter.internal.report.Table.figure;
import static io.github.rodata.emitter.internal.report.Table.words;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.report.Section.Bar;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Chart;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Duplicates;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Unread;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Decides what an analysis says. {@link TextPage} and {@link HtmlPage} decide how it looks. */
final class AnalysisSections {
  private static final int ROWS = 10;
  private static final int BRIEF_ROWS = 4;
  private static final int PREVIEW_WIDTH = 30;

  private final RunResult run;
  private final LiteralTotals literals;

  AnalysisSections(RunResult run) {
    this.run = run;
    this.literals = run.literals();
  }

  String title() {
    List<Input> inputs = run.inputs();
    return "rodata analysis of "
        + (inputs.size() == 1 ? inputs.get(0).path() : count(inputs.size(), "input"));
  }

  /** Returns the sections that show what was found. One with nothing to show is left out. */
  List<Section> findings() {
    List<Section> sections = new ArrayList<>();
    sections.add(overview());
    sections.add(Gains.section(run, ROWS));
    sections.add(archives());
    sections.add(HugeMethods.section(run, Integer.MAX_VALUE));
    sections.add(LimitsReport.section(run));
    if (literals.total().literals() > 0) {
      sections.add(
          amounts(
              "Literals by length",
              literals.arrays().literals() > 0 ? "characters, or bytes" : "characters",
              byLength()));
      sections.add(amounts("Where they live", "home", byHome()));
      sections.add(largestLiterals());
      sections.add(largestClasses());
      sections.add(duplicates());
      sections.add(stays());
      sections.add(estimates());
    }
    sections.add(unread());
    sections.add(notes());
    sections.removeIf(section -> section.blocks().isEmpty());
    return sections;
  }

  private Section overview() {
    Table table =
        new Table(figure("size"), figure("classes"), figure("class bytes"), code("input"));
    for (Input input : run.inputs()) {
      Totals totals = input.totals();
      table.add(
          bytes(input.written().sizeBefore()),
          number(totals.classes()),
          bytes(totals.sizes().classBytes()),
          input.path().toString());
    }
    return new Section("Overview", new Listing(table), literals());
  }

  private Paragraph literals() {
    long classBytes = run.totals().sizes().classBytes();
    Amount total = literals.total();
    List<Setting> flags =
        Flags.between(
            Options.defaults(), run.options().toBuilder().methodLimit(0).recording(null).build());
    String text =
        (Units.literals(total.literals(), literals.arrays().literals())
                + " in "
                + bytes(total.bytes())
                + ", ")
            + (Units.percent(total.bytes(), classBytes) + " of the class bytes. With ")
            + (flags.isEmpty() ? "the default options" : spell(flags))
            + (", " + number(total.movedLiterals()) + " of them (" + bytes(total.movedBytes()))
            + ") would move"
            + (literals.folds() == 0
                ? "."
                : ", and " + count(literals.folds(), "call") + " would be decoded at build time.");
    return new Paragraph(text);
  }

  private Section archives() {
    String title = "Archives that would change";
    Table table = Shares.table(run.whole().archives(), Integer.MAX_VALUE);
    return table.rows().isEmpty() ? new Section(title) : new Section(title, new Listing(table));
  }

  /** Returns the figures behind the verdict, in a few lines. */
  private Section reasons() {
    List<Block> blocks = new ArrayList<>();
    if (run.totals().classes() > 0) {
      blocks.add(literals());
    }
    List<Block> gains = Gains.section(run, BRIEF_ROWS).blocks();
    blocks.addAll(gains);
    if (gains.isEmpty() && !literals.stays().isEmpty()) {
      blocks.add(new Listing(stays("would stay", BRIEF_ROWS)));
    }
    LimitsReport.warning(run).ifPresent(blocks::add);
    return new Section("Why", blocks);
  }

  /** Returns the verdict and its reasons, which fit on one screen. */
  List<Section> brief() {
    return List.of(
        new Recommendation(run).section(1),
        reasons(),
        HugeMethods.section(run, BRIEF_ROWS),
        notes());
  }

  private Map<String, Amount> byLength() {
    Map<String, Amount> amounts = new LinkedHashMap<>();
    for (LiteralTotals.Bucket bucket : literals.lengths()) {
      String range =
          bucket.isOpen()
              ? "over " + number(bucket.shortest() - 1)
              : number(bucket.shortest()) + " to " + number(bucket.longest());
      amounts.put(range, bucket.amount());
    }
    return amounts;
  }

  private Map<String, Amount> byHome() {
    Map<String, Amount> amounts = new LinkedHashMap<>();
    for (LiteralTotals.HomeTotal place : literals.homes()) {
      amounts.put(name(place.home()), place.amount());
    }
    return amounts;
  }

  private static String name(Home home) {
    return switch (home) {
      case FIELD -> "constant field";
      case ARRAY -> "array initializer";
      case LDC -> "ldc";
      case RECIPE -> "concatenation recipe";
      case ANNOTATION -> "annotation";
      case BOOTSTRAP -> "bootstrap argument";
    };
  }

  private static Section amounts(String title, String label, Map<String, Amount> amounts) {
    Table table =
        new Table(words(label), figure("literals"), figure("bytes"), figure("would move"));
    List<Bar> bars = new ArrayList<>();
    amounts.forEach(
        (name, amount) -> {
          table.add(
              name, number(amount.literals()), bytes(amount.bytes()), bytes(amount.movedBytes()));
          bars.add(new Bar(amount.movedBytes(), amount.bytes()));
        });
    return new Section(title, new Chart(table, "would move", "would stay", bars));
  }

  private static <T> List<T> firstRows(List<T> items) {
    return items.subList(0, Math.min(items.size(), ROWS));
  }

  private Section largestLiterals() {
    Table table =
        new Table(figure("bytes"), words("home"), words("would"), code("text"), code("class"));
    List<LiteralTotals.Ranked> staying =
        literals.largestLiterals().stream()
            .filter(each -> each.finding().stays() != null)
            .limit(ROWS / 2)
            .toList();
    for (LiteralTotals.Ranked literal :
        Stream.concat(firstRows(literals.largestMoving()).stream(), staying.stream()).toList()) {
      Finding finding = literal.finding();
      table.add(
          bytes(finding.poolBytes()),
          name(LiteralTotals.mainHome(finding)),
          finding.stays() == null ? "move" : "stay",
          Preview.of(finding.value()).quoted(PREVIEW_WIDTH),
          finding.className());
    }
    return new Section("Largest literals", new Listing(table.withoutRepeats()));
  }

  private Section largestClasses() {
    Table table =
        new Table(figure("bytes"), figure("literals"), figure("would move"), code("class"));
    for (LiteralTotals.Owner owner : firstRows(literals.largestClasses())) {
      Amount amount = owner.amount();
      table.add(
          bytes(amount.bytes()),
          number(amount.literals()),
          bytes(amount.movedBytes()),
          owner.className());
    }
    return new Section("Classes with the most text", new Listing(table.withoutRepeats()));
  }

  private Section duplicates() {
    List<Duplicates.Text> all = literals.duplicates().all();
    String over = " of more than " + Duplicates.LONGER_THAN + " characters";
    if (all.isEmpty()) {
      return new Section("Duplicates", new Paragraph("No text" + over + " is in two classes."));
    }
    Table table =
        new Table(figure("repeated"), figure("classes"), code("text"), code("first class"));
    for (Duplicates.Text text : firstRows(all)) {
      table.add(
          bytes(text.repeatedBytes()),
          number(text.classes()),
          text.preview().quoted(PREVIEW_WIDTH),
          text.className());
    }
    String text =
        ("Several classes share " + count(all.size(), "text") + over + ". The extra copies take ")
            + (bytes(literals.duplicates().repeatedBytes()) + ".");
    return new Section("Duplicates", new Paragraph(text), new Listing(table.withoutRepeats()));
  }

  private Section stays() {
    String title = "What would stay, and why";
    Table table = stays("reason", Integer.MAX_VALUE);
    return table.rows().isEmpty() ? new Section(title) : new Section(title, new Listing(table));
  }

  private Table stays(String heading, int rows) {
    Table table = new Table(figure("bytes"), figure("literals"), words(heading), code("see"));
    for (LiteralTotals.Stay stay : literals.stays().stream().limit(rows).toList()) {
      Setting remedy = stay.reason().remedy();
      table.add(
          bytes(stay.amount().bytes()),
          number(stay.amount().literals()),
          stay.reason().explanation(),
          remedy == null ? "" : spell(List.of(remedy)));
    }
    return table;
  }

  private Section unread() {
    String title = "Not looked into";
    Table table = new Table(words("reason"), code("file"));
    int files = 0;
    for (Input input : run.inputs()) {
      for (Map.Entry<String, Unread> entry : input.totals().unread().entrySet()) {
        if (files++ < ROWS) {
          table.add(entry.getValue().explanation(), entry.getKey());
        }
      }
    }
    if (files > ROWS) {
      table.add("", "and " + number(files - ROWS) + " more, which the JSON format lists");
    }
    return files == 0 ? new Section(title) : new Section(title, new Listing(table));
  }

  private Section estimates() {
    Scenario chosen = run.whole().chosen();
    Map<String, Estimate> rows = new LinkedHashMap<>();
    for (Scenario scenario : run.whole().alternatives()) {
      String label = label(scenario);
      // A further flag that changes nothing needs no row.
      if (!label.startsWith("+") || !rows.containsValue(scenario.estimate())) {
        rows.put(label, scenario.estimate());
      }
    }
    rows.putIfAbsent(label(chosen), chosen.estimate());

    Table table =
        new Table(
            code("options"),
            figure("literals"),
            figure("size"),
            figure("time"),
            figure("freed: at least"),
            figure("up to"));
    List<Bar> bars = new ArrayList<>();
    rows.forEach(
        (label, estimate) -> {
          table.add(
              label,
              number(estimate.literals()),
              Units.signedBytes(estimate.growth()),
              Units.signedMillis(estimate.nanos()),
              bytes(estimate.leastGain()),
              bytes(estimate.mostGain()));
          bars.add(new Bar(estimate.leastGain(), estimate.mostGain()));
        });
    return new Section(
        "Estimated effect",
        new Paragraph(
            "These are estimates, not measurements. Memory freed is heap, symbols and class"
                + " metadata once every changed class that counts is initialized. Where in the range it"
                + " falls depends on which strings the program uses and keeps. A negative figure is a"
                + " loss. Time is what a cold JVM adds to use every literal once. To measure your own"
                + " program, use rodata measure."),
        new Chart(table, "at least", "up to", bars));
  }

  /** Names a scenario by the flags that it adds, or else by its threshold. */
  private String label(Scenario scenario) {
    Options options = scenario.options();
    Options base = run.options().toBuilder().threshold(options.threshold()).build();
    List<Setting> added = Flags.between(base, options);
    return added.isEmpty()
        ? spell(List.of(Option.THRESHOLD.to(options.threshold())))
        : "+ " + spell(added);
  }

  private String spell(List<Setting> settings) {
    return Setting.spell(settings, run.inputs().get(0).syntax());
  }

  Section verdict() {
    return new Recommendation(run).section(Integer.MAX_VALUE);
  }

  /** Returns what is good to know, and changes no decision. */
  private Section notes() {
    List<String> notes = new ArrayList<>();
    Caveats.holders(run).ifPresent(notes::add);
    Shares.signed(run.whole().shares()).ifPresent(notes::add);
    notes.addAll(run.notes());
    return new Section("Notes", notes.stream().<Block>map(Paragraph::new).toList());
  }
}
