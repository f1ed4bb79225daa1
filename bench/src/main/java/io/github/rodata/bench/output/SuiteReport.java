package io.github.rodata.bench.output;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one suite found. */
public final class SuiteReport {
  /** A goal of the project beside what was measured. */
  public record Target(String what, String goal, String measured, boolean met) {}

  private record Json(
      int version,
      String command,
      Environment machine,
      List<Target> targets,
      List<Record> measurements) {}

  private final List<Target> targets = new ArrayList<>();
  private final List<MarkdownTable> tables = new ArrayList<>();
  private final Map<String, String> plots = new LinkedHashMap<>();
  private final List<Record> measurements = new ArrayList<>();

  public void target(String what, String goal, String measured, boolean met) {
    targets.add(new Target(what, goal, measured, met));
  }

  /** Adds a table and returns it, to be filled. One that stays empty is left out. */
  public MarkdownTable table(String title, Object... headings) {
    MarkdownTable table = new MarkdownTable(title, headings);
    tables.add(table);
    return table;
  }

  public void plot(String name, String svg) {
    plots.put(name.replaceAll("[^\\w-]+", "-") + ".svg", svg);
  }

  /** Keeps raw figures for the JSON. */
  public void record(Record measurement) {
    measurements.add(measurement);
  }

  /** Writes the JSON, the Markdown and the plots, and returns the Markdown. */
  public String write(Path folder, String suite, String command, Environment machine)
      throws IOException {
    MarkdownTable goals = new MarkdownTable("Targets", "target", "goal", "measured", "met");
    targets.forEach(t -> goals.add(t.what(), t.goal(), t.measured(), t.met() ? "yes" : "**no**"));
    List<String> blocks = new ArrayList<>();
    blocks.add("## " + suite + "\n");
    blocks.add("`" + command + "` on " + machine.describe() + ".\n");
    tables.add(0, goals);
    tables.stream().filter(t -> !t.isEmpty()).forEach(table -> blocks.add(table.toMarkdown()));
    Files.createDirectories(folder);
    for (Map.Entry<String, String> plot : plots.entrySet()) {
      String file = suite + "-" + plot.getKey();
      Files.writeString(folder.resolve(file), plot.getValue());
      blocks.add("![" + file + "](" + file + ")\n");
    }
    String markdown = String.join("\n", blocks);
    Files.writeString(folder.resolve(suite + ".md"), markdown);
    Json json = new Json(1, command, machine, targets, measurements);
    Files.writeString(
        folder.resolve(suite + ".json"),
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n");
    return markdown;
  }
}
