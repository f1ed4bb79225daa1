package io.github.rodata.integration.programs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Compiles a file with kotlinc, and prints the class that it made. */
public final class CompileKotlin {
  public static void main(String[] args) throws Exception {

    Path source = Path.of(args[0], "Sum.kt");
    Files.writeString(source, "fun sum() = (1..10).map { it * it }.sum()");
    String path = System.getProperty("java.class.path");
    System.out.println(
        new K2JVMCompiler()
            .exec(System.err, "-no-stdlib", "-cp", path, "-d", args[0], source.toString()));
    System.out.println(Arrays.hashCode(Files.readAllBytes(Path.of(args[0], "SumKt.class"))));
  }
}
