package io.github.rodata.integration.programs;

import java.nio.file.Files;
import java.nio.file.Path;

/** Generates a lexer with JFlex, and prints its source. */
public final class GenerateLexer {
  public static void main(String[] args) throws Exception {

    Path grammar = Path.of(args[0], "Words.flex");
    Files.writeString(
        grammar,
        """
    %%
    %class Words
    %unicode 9.0
    %int
    %%
    \\p{Greek}+        { return 1; }
    [:letter:]+       { return 2; }
    \\p{Emoji} | \\d+   { return 3; }
    [^]               { }
    """);
    // The log names the temporary folder.
    jflex.logging.Out.setOutputStream(System.err);
    jflex.Main.generate(new String[] {grammar.toString()});
    for (String line : Files.readAllLines(Path.of(args[0], "Words.java"))) {
      System.out.println(line.startsWith("// source:") ? "" : line);
    }
  }
}
