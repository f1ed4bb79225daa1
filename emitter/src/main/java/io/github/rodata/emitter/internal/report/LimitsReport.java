package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;
import static io.github.rodata.emitter.internal.report.Table.code;
import static io.github.rodata.emitter.internal.report.Table.figure;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.model.classfile.Extent;
import io.github.rodata.emitter.internal.model.classfile.Extent.Bound;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Sizes;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words what is close to a limit, for a check and for an analysis. */
public record LimitsReport(
    List<Path> inputs,
    Totals totals,
    List<Setting> idleGlobs,
    Limits limits,
    SettingSyntax syntax) {
  public boolean passed() {
    return totals.sizes().near().isEmpty();
  }

  public String text() {
    List<Block> blocks = new ArrayList<>(findings());
    if (passed()) {
      blocks.add(largest());
    }
    Caveats.unread(totals).ifPresent(text -> blocks.add(new Paragraph(text)));
    totals.malformedClassWarnings().forEach(text -> blocks.add(new Paragraph(text)));
    for (Setting glob : idleGlobs) {
      blocks.add(new Paragraph("Warning: no class matches " + glob.spell(syntax) + "."));
    }
    String title =
        (passed() ? "Nothing" : count(totals.sizes().near().size(), "finding"))
            + (" above " + limits.percent() + "% of a class file's limits")
            + (limits.jit() ? " or over the JIT's" : "")
            + (", in " + count(totals.classes(), "class") + ".");
    return TextPage.of(new Section(title, blocks));
  }

  public String json() {
    return Json.of(this);
  }

  public void write(Path file) {
    AtomicFile.writeReport(file, json().getBytes(UTF_8), inputs);
  }

  /** Returns the section of an analysis. */
  static Section section(RunResult run) {
    LimitsReport report =
        new LimitsReport(
            List.of(),
            run.totals(),
            run.idleGlobs(),
            Limits.defaults(),
            run.options().settingSyntax());
    List<Block> blocks = new ArrayList<>(report.findings());
    if (run.totals().classes() > 0) {
      blocks.add(0, report.largest());
    }
    return new Section("Limits of the class file", blocks);
  }

  /** Returns the line for a brief analysis, if anything is near a limit. */
  static Optional<Paragraph> warning(RunResult run) {
    List<Extent> near = run.totals().sizes().near();
    String more = near.size() > 1 ? ", and " + number(near.size() - 1) + " more." : ".";
    return near.stream()
        .findFirst()
        .map(
            first ->
                new Paragraph(
                    ("Near a limit of the class file: " + source(first) + " at " + share(first))
                        + more));
  }

  private static String source(Extent extent) {
    return Objects.requireNonNullElse(extent.source(), extent.location());
  }

  private static String share(Extent extent) {
    return Units.percent(extent.size(), extent.bound().limit);
  }

  private Paragraph largest() {
    Sizes sizes = totals.sizes();
    return new Paragraph(
        ("The largest method has " + count(sizes.method(), "byte") + ", the fullest pool ")
            + (count(sizes.pool(), "slot") + ", and the longest string ")
            + (count(sizes.string(), "byte") + "."));
  }

  private List<Block> findings() {
    List<Extent> near = totals.sizes().near();
    if (near.isEmpty()) {
      return List.of();
    }
    Table table =
        new Table(figure("size"), figure("limit"), figure("share"), code("source"), code("what"));
    Set<String> remedies = new LinkedHashSet<>();
    for (Extent extent : near) {
      table.add(
          number(extent.size()),
          number(extent.bound().limit),
          share(extent),
          source(extent),
          what(extent));
      remedies.add(remedy(extent, syntax));
    }
    List<Block> blocks = new ArrayList<>(List.of(new Listing(table.withoutRepeats())));
    remedies.forEach(remedy -> blocks.add(new Paragraph(remedy)));
    return blocks;
  }

  private static String what(Extent extent) {
    String owner = extent.className().substring(extent.className().lastIndexOf('.') + 1);
    String member = extent.member();
    return switch (extent.bound()) {
      case METHOD, JIT -> "method " + owner + "." + member.replaceFirst("(?s)\\([^(]*$", "");
      case POOL -> "constant pool of " + owner;
      case STRING -> "string " + member + " in " + owner;
      case TEXT -> "annotation value or signature in " + owner;
    };
  }

  /** Returns the setting that lifts the limit, or null if none does. */
  static @Nullable String setting(Extent extent, SettingSyntax syntax) {
    if (extent.bound() == Bound.JIT) {
      return Option.METHOD_LIMIT.to(Bound.JIT.limit).spell(syntax);
    }
    if (extent.bound() == Bound.TEXT) {
      return null;
    } else if (!isJava(extent)) {
      return extent.bound() == Bound.POOL ? null : agent(syntax);
    }
    return switch (syntax) {
      case COMMAND_LINE -> "-Xplugin:rodata";
      case MAVEN -> "<arg>-Xplugin:rodata</arg>";
      case GRADLE -> "javacPlugin = true";
    };
  }

  private static boolean isJava(Extent extent) {
    return extent.source() == null || extent.source().endsWith(".java");
  }

  private static String agent(SettingSyntax syntax) {
    return switch (syntax) {
      case COMMAND_LINE -> "-javaagent:rodata-agent.jar";
      case MAVEN -> "<goal>prepare-agent</goal>";
      case GRADLE -> "agent = true";
    };
  }

  private static String remedy(Extent extent, SettingSyntax syntax) {
    String setting = setting(extent, syntax);
    if (setting == null) {
      return extent.bound() == Bound.TEXT
          ? "No setting lifts the limit on an annotation's value or a signature: shorten it."
          : "No setting lifts the limit on the pool of a class that javac does not compile: divide it.";
    } else if (extent.bound() != Bound.JIT && !isJava(extent)) {
      return "rodata's agent lifts the limits on the methods and strings of Kotlin, Scala, Groovy"
          + (" and Clojure: " + setting + ".");
    }
    return extent.bound() == Bound.JIT
        ? "HotSpot does not compile a method over 8,000 bytes. A rewrite splits it with "
            + setting
            + "."
        : "rodata's javac plugin lifts the limits on Java's methods, pools and strings: "
            + setting
            + ".";
  }
}
