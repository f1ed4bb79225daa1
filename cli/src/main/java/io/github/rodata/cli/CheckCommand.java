package io.github.rodata.cli;

import io.github.rodata.emitter.Check;
import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.Rodata;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code rodata check}. */
final class CheckCommand implements Callable<Integer> {
  /** Lets a script tell a finding from a check that could not run. */
  private static final int FOUND = 3;

  private final PositionalParamSpec inputs = Syntax.inputs();
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata check IN... [--percent N] [--jit] [options]",
          "Exit with 3 if a method, a pool or a string is about to outgrow the class file.",
          "  rodata check target/classes",
          "  rodata check app.jar --percent 80 --jit --exclude 'com.acme.legacy.**'");

  CommandSpec spec() {
    spec.addPositional(inputs);
    spec.addOption(
        Syntax.option(
            "--percent",
            "N",
            CheckCommand::percent,
            "The share of a limit that is allowed. The default is "
                + Limits.defaults().percent()
                + "."));
    spec.addOption(
        Syntax.flag(
            "--jit",
            "Fail also for a method of more than 8,000 bytes, which HotSpot never compiles."));
    spec.addOption(
        Syntax.flag("--no-strings", "Pass over strings, for a generator that cuts them to fit."));
    spec.addOption(
        Syntax.repeatable(
            "--include",
            "GLOB",
            String::valueOf,
            "Check only the classes that match. Repeatable."));
    spec.addOption(
        Syntax.repeatable(
            "--exclude", "GLOB", String::valueOf, "Pass over the classes that match. Repeatable."));
    return spec.addOption(Syntax.textOrJson()).addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    ParseResult given = spec.commandLine().getParseResult();
    Limits limits =
        new Limits(
            given.matchedOptionValue("--percent", Limits.defaults().percent()),
            given.matchedOptionValue("--jit", false),
            !given.matchedOptionValue("--no-strings", false));
    Check check = Rodata.check(inputs.getValue(), limits, EngineOptions.read(spec).build());
    spec.commandLine()
        .getOut()
        .print(given.matchedOptionValue("--format", false) ? check.toJson() : check.summary());
    return check.passed() ? ExitCode.OK : FOUND;
  }

  private static int percent(String text) {
    if (!text.matches("\\d{1,9}%?")) {
      throw new IllegalArgumentException("'" + text + "' is not a number from 1 to 99");
    }
    return new Limits(Integer.parseInt(text.replace("%", "")), false, true).percent();
  }
}
