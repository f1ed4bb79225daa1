package io.github.rodata.integration.programs;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Compiles with scalac, inlining from scalac's own jar, and runs the result. Warnings are errors,
 * and scalac warns when it cannot read a class's ScalaInlineInfo.
 */
public final class CompileScala {
  public static void main(String[] args) throws Exception {

    Path source = Path.of(args[0], "Sum.scala");
    Files.writeString(
        source,
        """
    import scala.tools.nsc.backend.jvm.opt.BytecodeUtils
    object Sum {
      def run(): String = {
        var sum = 0
        for (i <- 1 to 10) sum += i
        s"sum $sum ${(BytecodeUtils.getPop(2): @inline).getOpcode}"
      }
    }
    """);
    String[] options = {
      "-usejavacp", "-opt:inline:scala.**", "-Wopt", "-Werror", "-d", args[0], source.toString()
    };
    if (!new scala.tools.nsc.MainClass().process(options)) {
      System.exit(1);
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()})) {
      System.out.println(loader.loadClass("Sum").getMethod("run").invoke(null));
    }
  }
}
