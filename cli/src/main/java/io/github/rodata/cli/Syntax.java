package io.github.rodata.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/** Shorthand for picocli's programmatic API. */
final class Syntax {
  /** What Java puts for a byte of an argument that the locale does not have. */
  private static final char UNDECODED = 0xFFFD;

  private Syntax() {}

  /** Returns a subcommand whose options are listed in the order that they are added in. */
  static CommandSpec command(
      Callable<Integer> action, String synopsis, String description, String... examples) {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(action);
    spec.usageMessage()
        .customSynopsis(synopsis)
        .description(description, "")
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .footerHeading("%nExamples:%n")
        .footer(examples);
    return spec;
  }

  /** Returns a {@code --format} whose value is whether it is JSON. */
  static OptionSpec textOrJson() {
    return offering(
        option("--format", "NAME", Syntax::isJson, "text (the default) or json."),
        new String[] {"text", "json"});
  }

  private static boolean isJson(String format) {
    if (!format.matches("(?i)text|json")) {
      throw new IllegalArgumentException("invalid format '" + format + "': use text or json");
    }
    return format.equalsIgnoreCase("json");
  }

  static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  static OptionSpec flag(String name, String description) {
    return flag(OptionSpec.builder(name), description);
  }

  static OptionSpec flag(String shortName, String name, String description) {
    return flag(OptionSpec.builder(shortName, name), description);
  }

  private static OptionSpec flag(OptionSpec.Builder named, String description) {
    return named.type(boolean.class).initialValue(false).description(description).build();
  }

  /** Returns an option whose value {@code parser} reads, or refuses with a message for the user. */
  static OptionSpec option(
      String name, String label, Function<String, ?> parser, String description) {
    return valued(label, parser, description, name).type(Object.class).build();
  }

  /** Returns an option for which the shell offers these values. */
  static OptionSpec offering(OptionSpec option, Object[] values) {
    List<String> names = new ArrayList<>();
    for (Object value : values) {
      names.add(value.toString());
    }
    return option.toBuilder().completionCandidates(names).build();
  }

  /** Returns an option for which the shell offers files. */
  static OptionSpec pathOption(
      String name, String label, Function<String, Path> parser, String description) {
    return valued(label, parser, description, name).type(Path.class).build();
  }

  static OptionSpec repeatable(
      String name, String label, Function<String, ?> parser, String description) {
    return valued(label, parser, description, name)
        .type(List.class)
        .auxiliaryTypes(Object.class)
        .build();
  }

  static OptionSpec output(String label, Function<String, Path> parser, String description) {
    return valued(label, parser, description, "-o", "--output").type(Path.class).build();
  }

  private static OptionSpec.Builder valued(
      String label, Function<String, ?> parser, String description, String... names) {
    return OptionSpec.builder(names)
        .arity("1")
        .paramLabel(label)
        .converters(new Converter(parser))
        .description(description);
  }

  static PositionalParamSpec.Builder pathAt(String index, String label, String description) {
    return PositionalParamSpec.builder()
        .index(index)
        .arity("1")
        .required(true)
        .type(Path.class)
        .converters(new Converter(Syntax::path))
        .paramLabel(label)
        .description(description);
  }

  static PositionalParamSpec inputs() {
    return pathAt(
            "0..*",
            "IN",
            "Jars, wars, class directories or class files; or applications, as a folder, zip, tar,"
                + " ear or aar of jars.")
        .arity("1..*")
        .type(List.class)
        .auxiliaryTypes(Path.class)
        .build();
  }

  static boolean namesFolder(String text) {
    return text.endsWith("/") || text.endsWith(File.separator);
  }

  static Path file(String text) {
    if (namesFolder(text)) {
      throw new IllegalArgumentException("'" + text + "' names a folder: name a file in it");
    }
    return path(text);
  }

  static Path path(String text) {
    if (text.isEmpty()) {
      // Java would take it for the current directory, but it is usually an unset shell variable.
      throw new IllegalArgumentException("the path is empty");
    }
    if (text.indexOf(UNDECODED) >= 0) {
      throw new IllegalArgumentException(
          "the locale cannot spell '"
              + text
              + "'. Run Java in one that can, as with LC_ALL=C.UTF-8");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          ("'" + text + "' is not a valid path. If it has characters beyond ASCII,")
              + " run Java in a UTF-8 locale, as with LC_ALL=C.UTF-8",
          e);
    }
  }

  /** A lambda of an interface as old as picocli's keeps its users out of a class-data archive. */
  private record Converter(Function<String, ?> parser) implements ITypeConverter<Object> {
    @Override
    public Object convert(String text) {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
