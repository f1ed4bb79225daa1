package io.github.rodata.cli;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Verification;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code rodata verify}. */
final class VerifyCommand implements Callable<Integer> {
  private final PositionalParamSpec original =
      Syntax.pathAt("0", "ORIGINAL", "The input of a rewrite.").build();
  private final PositionalParamSpec rewritten =
      Syntax.pathAt("1", "REWRITTEN", "Its output.").build();
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata verify ORIGINAL REWRITTEN [--formats PATH]",
          "Check that a rewritten jar does what its original does, without running either.",
          "  rodata verify app.jar out.jar",
          "  rodata verify app.jar out.jar --formats my-formats.jar");

  CommandSpec spec() {
    spec.addPositional(original).addPositional(rewritten);
    return spec.addOption(EngineOptions.formats()).addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    Path before = original.getValue();
    Path after = rewritten.getValue();
    Verification verification;
    try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr())) {
      Options options = EngineOptions.read(spec).progress(progress).build();
      verification = Rodata.verify(before, after, options);
    }
    spec.commandLine().getOut().append(verification.summary()).flush();
    if (!verification.passed()) {
      throw new RodataException(after + " does not match " + before + ": do not ship it");
    }
    return ExitCode.OK;
  }
}
