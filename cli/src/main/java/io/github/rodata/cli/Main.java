package io.github.rodata.cli;

import io.github.rodata.emitter.Rodata;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Picks a subcommand and runs it. A whole run often takes under a second, so the commands use
 * picocli's programmatic API, which needs no reflection, and only the one that runs is built.
 */
public final class Main {
  private Main() {}

  /** Runs the command and exits with 0 on success, 1 on a failure and 2 on a usage error. */
  public static void main(String[] args) {
    if (args.length > 1 && (args[0].equals("rewrite") || args[0].equals("analyze"))) {
      Rodata.warmUp();
    }
    // Otherwise picocli loads Groovy's closures, java.sql and java.time by reflection.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    System.exit(run(args, out, err));
  }

  /** Unlike a wrapper of {@code System.out}, this writer knows when a write has failed. */
  private static PrintWriter writer(FileDescriptor stream) {
    String encoding = System.getProperty("native.encoding");
    Charset charset =
        Charset.isSupported(encoding) ? Charset.forName(encoding) : Charset.defaultCharset();
    return new PrintWriter(new FileOutputStream(stream), true, charset);
  }

  private static Map<String, Supplier<CommandSpec>> subcommands() {
    Map<String, Supplier<CommandSpec>> subcommands = new LinkedHashMap<>();
    subcommands.put("analyze", () -> new AnalyzeCommand().spec());
    subcommands.put("measure", () -> new MeasureCommand().spec());
    subcommands.put("rewrite", () -> new RewriteCommand().spec());
    subcommands.put("verify", () -> new VerifyCommand().spec());
    subcommands.put("check", () -> new CheckCommand().spec());
    subcommands.put("show", () -> new ShowCommand().spec());
    subcommands.put("completion", () -> new CompletionCommand().spec());
    subcommands.put("help", () -> CommandSpec.forAnnotatedObject(new HelpCommand()));
    return subcommands;
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    Failures failures = new Failures(err);
    int status;
    try {
      status =
          commandLine(args.length == 0 ? "" : args[0])
              .setOut(out)
              .setErr(err)
              .setParameterExceptionHandler(failures)
              .setExecutionExceptionHandler(failures)
              .execute(args);
    } catch (OutOfMemoryError e) {
      status = failures.report(e);
    }
    if (out.checkError()) {
      status = failures.fail("cannot write to standard output");
    }
    err.flush();
    return status;
  }

  private static CommandLine commandLine(String firstArgument) {
    CommandSpec root = root();
    Map<String, Supplier<CommandSpec>> subcommands = subcommands();
    boolean needsAll =
        !subcommands.containsKey(firstArgument)
            || firstArgument.equals("help")
            || firstArgument.equals("completion");
    for (Map.Entry<String, Supplier<CommandSpec>> subcommand : subcommands.entrySet()) {
      if (needsAll || subcommand.getKey().equals(firstArgument)) {
        root.addSubcommand(subcommand.getKey(), subcommand.getValue().get());
      }
    }
    // File names may start with "@" and hold "${".
    return new CommandLine(root).setExpandAtFiles(false).setInterpolateVariables(false);
  }

  /** No lambda, for the reason that {@code Syntax.Converter} gives. */
  private static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "rodata " + Rodata.version() + ", which writes format " + Rodata.format()
      };
    }
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("rodata");
    root.versionProvider(new Version());
    root.addOption(Syntax.help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version, and the format that it writes.")
            .build());
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description(
            "Moves large strings and constant arrays into a read-only data section, which frees memory,"
                + " and splits methods that are too large for the JIT, which lets it compile them.",
            "")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n")
        .footer(
            "  rodata analyze app.jar",
            "  rodata measure app.jar",
            "  rodata rewrite app.jar -o out.jar",
            "  rodata verify app.jar out.jar",
            "",
            "Run 'rodata COMMAND --help' for the options of a command.",
            "Exit status: 0 on success, 1 for a failure or bad input, 2 for a usage error,",
            "and 3 if check finds something.");
    return root;
  }
}
