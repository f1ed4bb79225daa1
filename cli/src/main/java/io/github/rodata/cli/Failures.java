package io.github.rodata.cli;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a message and an exit status. Only a crash gets a stack trace. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  private final PrintWriter err;

  Failures(PrintWriter err) {
    this.err = err;
  }

  @Override
  public int handleParseException(ParameterException error, String[] args) {
    CommandLine command = error.getCommandLine();
    if (args.length == 0) {
      command.usage(err);
      return ExitCode.USAGE;
    }
    say(String.valueOf(error.getMessage()));
    if (error instanceof UnmatchedArgumentException unmatched) {
      suggest(unmatched);
    }
    if (Stream.of(args)
        .takeWhile(word -> !word.equals("--"))
        .anyMatch(word -> word.matches("-[^=]*\\.\\w+"))) {
      err.println("A file whose name starts with '-' goes after '--', or is written as ./-name.");
    }
    err.println("Run '" + command.getCommandSpec().qualifiedName() + " --help' for usage.");
    return ExitCode.USAGE;
  }

  private void suggest(UnmatchedArgumentException error) {
    if (!error.isUnknownOption()) {
      error.printSuggestions(err);
      return;
    }
    Set<String> flags = error.getCommandLine().getCommandSpec().optionsMap().keySet();
    List<String> meant = Suggestions.forFlag(error.getUnmatched().get(0), flags);
    if (!meant.isEmpty()) {
      err.println("Did you mean " + String.join(" or ", meant) + "?");
    }
  }

  @Override
  public int handleExecutionException(Exception error, CommandLine command, ParseResult parsed) {
    return report(error);
  }

  int report(Throwable error) {
    // A worker thread's failure may arrive wrapped.
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof RodataException) {
        return fail(String.valueOf(cause.getMessage()));
      }
      if (cause instanceof OutOfMemoryError) {
        return fail(
            ("out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB.")
                + " Give Java more, as in JAVA_OPTS=-Xmx2g rodata or java -Xmx2g -jar rodata.jar");
      }
    }
    say("internal error. This is a bug in rodata: please report it with the trace below.");
    error.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }

  int fail(String message) {
    say(message);
    return ExitCode.SOFTWARE;
  }

  /** Prints a message, which may quote users' text and may have several lines. */
  private void say(String message) {
    err.print("rodata: ");
    for (String line : message.split("\n", -1)) {
      err.println(Printable.escape(line));
    }
  }
}
