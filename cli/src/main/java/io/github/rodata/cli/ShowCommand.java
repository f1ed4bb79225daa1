package io.github.rodata.cli;

import io.github.rodata.emitter.Holdings;
import io.github.rodata.emitter.Rodata;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** {@code rodata show}. */
final class ShowCommand implements Callable<Integer> {
  private final PositionalParamSpec input =
      Syntax.pathAt("0", "IN", "A jar, or any other input, that has holders.").build();
  private final PositionalParamSpec classes =
      PositionalParamSpec.builder()
          .index("1")
          .arity("0..1")
          .type(String.class)
          .paramLabel("CLASS")
          .description("List only the values of this class. A simple name or a glob will do.")
          .build();
  private final OptionSpec full =
      Syntax.flag("--full", "List each value whole, on one line, for grep to search.");
  private final OptionSpec value =
      Syntax.option("--value", "ID", String::valueOf, "Print the value with this id, whole.");
  private final OptionSpec output =
      Syntax.output("FILE", Syntax::file, "Write that value here, with nothing escaped.");
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata show IN [CLASS] [--full | --value ID [-o FILE]]",
          "List what each holder has and who uses it, without running anything.",
          "  rodata show out.jar",
          "  rodata show out.jar com.acme.Lexer",
          "  rodata show out.jar --full | grep -A1 SELECT",
          "  rodata show out.jar --value O1A2B3C4D:0 -o table.txt");

  CommandSpec spec() {
    spec.addPositional(input).addPositional(classes);
    return spec.addOption(full).addOption(value).addOption(output).addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    String glob = classes.getValue();
    boolean inFull = full.getValue();
    String id = value.getValue();
    Path file = output.getValue();
    if (id == null && file != null) {
      throw new ParameterException(spec.commandLine(), "-o writes one value: give --value ID");
    }
    if (id != null && inFull) {
      throw new ParameterException(spec.commandLine(), "give either --value or --full, not both");
    }
    Holdings holdings = Rodata.show(input.getValue());
    if (id == null) {
      spec.commandLine().getOut().print(holdings.list(Objects.toString(glob, "**"), inFull));
    } else if (file == null) {
      spec.commandLine().getOut().print(holdings.value(id));
    } else {
      holdings.write(id, file);
    }
    return ExitCode.OK;
  }
}
