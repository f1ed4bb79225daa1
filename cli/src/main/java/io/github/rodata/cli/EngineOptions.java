package io.github.rodata.cli;

import static io.github.rodata.cli.Syntax.flag;
import static io.github.rodata.cli.Syntax.option;
import static io.github.rodata.cli.Syntax.repeatable;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The flags that fill in {@link Options}. */
final class EngineOptions {
  private EngineOptions() {}

  static void addTo(CommandSpec spec) {
    spec.addOption(
        option(
            "--method-limit",
            "N",
            EngineOptions::methodLimit,
            "Split each method of more than N bytes. HotSpot compiles none of more than 8000. The"
                + " default, 0, splits nothing, or means 8000 with --recording."));
    spec.addOption(
        Syntax.pathOption(
            "--recording",
            "FILE",
            Syntax::path,
            "A Flight Recorder file of the program. Only the classes that it loaded count, and only the huge methods that it saw run are split."));
    spec.addOption(
        repeatable(
            "--include",
            "GLOB",
            String::valueOf,
            "Rewrite only the classes that match, such as 'com.acme.**'. Repeatable."));
    spec.addOption(
        repeatable(
            "--exclude",
            "GLOB",
            String::valueOf,
            "Leave the classes that match as they are. Repeatable."));
    spec.addOption(
        flag(
            "--strip-signatures",
            "Remove the signatures of a signed jar that changes, instead of refusing it."));
    spec.addOption(
        repeatable(
            "--class-path",
            "PATH",
            EngineOptions::classPath,
            "The libraries of the input: jars, class folders or folders of jars. A constant field"
                + " moves only if the supertypes of its class are found. Repeatable."));
    addTuning(spec);
  }

  /** Few users need these, so they come last. */
  private static void addTuning(CommandSpec spec) {
    spec.addOption(
        Syntax.offering(
            option(
                "--threshold",
                "auto|N|off",
                Threshold::parse,
                "Which constants move. The default, auto, moves those that free memory. A number moves all of more than N"
                    + " characters, or bytes for an array. With off, none moves for its length."),
            new Threshold[] {Threshold.AUTO, Threshold.OFF}));
    spec.addOption(
        Syntax.offering(
            option(
                "--storage",
                "WHERE",
                Storage::parse,
                "Where the moved data is stored: in a class (the default), or in a resource, which frees more memory."),
            Storage.values()));
    spec.addOption(
        Syntax.offering(
            option(
                "--constants",
                "WHICH",
                Constants::parse,
                "Which constant fields may give up their text: keep (none), private (the default), or"
                    + " all, for applications that nobody compiles against."),
            Constants.values()));
    spec.addOption(
        flag(
            "--drop-constants",
            "Remove moved private constant fields that no code reads. Reflection then misses"
                + " them."));
    spec.addOption(flag("--no-arrays", "Leave constant arrays as they are."));
    spec.addOption(formats());
    spec.addOption(
        Syntax.offering(
            option(
                "--strategy",
                "NAME",
                Strategy::parse,
                "When a moved string is decoded, and how long it is kept. Few programs need another than auto, the default."
                    + " The others are holder, grouped, lazy, weak, uncached and condy."),
            Strategy.values()));
  }

  static OptionSpec formats() {
    return repeatable(
        "--formats",
        "PATH",
        EngineOptions::classPath,
        "A class path to load your own literal formats from. Their code runs. Repeatable.");
  }

  private static int methodLimit(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new IllegalArgumentException("'" + text + "' is not a number of bytes, such as 8000");
    }
    return Options.builder().methodLimit(Integer.parseInt(text)).build().methodLimit();
  }

  static List<Path> classPath(String text) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
      // To java, lib/* is the jars of a folder.
      boolean wildcard =
          entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
      entries.add(
          Syntax.path(wildcard ? entry.substring(0, entry.length() - 1) + "." : entry).normalize());
    }
    return entries;
  }

  /** Returns the options as given; one that the command does not have keeps its default. */
  static Options.Builder read(CommandSpec spec) {
    ParseResult given = spec.commandLine().getParseResult();
    Options defaults = Options.defaults();
    return Options.builder()
        .threshold(given.matchedOptionValue("--threshold", defaults.threshold()))
        .strategy(given.matchedOptionValue("--strategy", defaults.strategy()))
        .storage(given.matchedOptionValue("--storage", defaults.storage()))
        .constants(given.matchedOptionValue("--constants", defaults.constants()))
        .dropConstants(given.matchedOptionValue("--drop-constants", false))
        .arrays(!given.matchedOptionValue("--no-arrays", false))
        .methodLimit(given.matchedOptionValue("--method-limit", defaults.methodLimit()))
        .recording(given.matchedOptionValue("--recording", null))
        .include(given.matchedOptionValue("--include", defaults.include()))
        .exclude(given.matchedOptionValue("--exclude", defaults.exclude()))
        .stripSignatures(given.matchedOptionValue("--strip-signatures", false))
        .classPath(given.matchedOptionValue("--class-path", defaults.classPath()))
        .formats(given.matchedOptionValue("--formats", defaults.formats()));
  }
}
