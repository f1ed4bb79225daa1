package io.github.rodata.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;

/** {@code rodata completion}. */
final class CompletionCommand implements Callable<Integer> {
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata completion",
          "Print a script with which bash or zsh completes commands, flags and values.",
          "  source <(rodata completion)");

  CommandSpec spec() {
    return spec.addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("rodata", spec.root().commandLine()));
    return ExitCode.OK;
  }
}
