package io.github.rodata.agent.programs;

import java.util.Arrays;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;

/** Groovy's compiler, whose own command needs other libraries in each version. */
public final class CompileGroovy {
  private CompileGroovy() {}

  /** Takes the folder for the classes, and the sources. */
  public static void main(String[] arguments) {
    CompilerConfiguration configuration = new CompilerConfiguration();
    configuration.setTargetDirectory(arguments[0]);
    CompilationUnit unit = new CompilationUnit(configuration);
    unit.addSources(Arrays.copyOfRange(arguments, 1, arguments.length));
    unit.compile();
  }
}
