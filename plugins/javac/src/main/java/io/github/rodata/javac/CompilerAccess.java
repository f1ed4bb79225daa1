package io.github.rodata.javac;

import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.util.Options;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Gets the plugin the access that {@code -XDaccessInternalAPI} grants. javac exports its packages
 * to the loader that the file manager gives it. An in-memory compiler gives one of its own, and the
 * plugin then comes from a parent of that.
 */
final class CompilerAccess {
  private static final String OPTION = "accessInternalAPI";

  private CompilerAccess() {}

  static void require(JavacTask task) {
    if (isExported()) {
      return;
    }
    exportToOwnLoader();
    if (!isExported() || !Options.instance(((BasicJavacTask) task).getContext()).isSet(OPTION)) {
      throw new RodataException("add -XD" + OPTION + " to javac's options");
    }
  }

  private static boolean isExported() {
    Module compiler = JavacTask.class.getModule();
    return Stream.of("api", "code", "comp", "jvm", "main", "tree", "util")
        .map(name -> "com.sun.tools.javac." + name)
        .allMatch(name -> compiler.isExported(name, CompilerAccess.class.getModule()));
  }

  /** Starts a compilation of nothing, whose file manager gives the plugin's own loader. */
  private static void exportToOwnLoader() {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager standard = javac.getStandardFileManager(null, null, null)) {
      JavaFileManager files =
          new ForwardingJavaFileManager<>(standard) {
            @Override
            public ClassLoader getClassLoader(Location location) {
              return CompilerAccess.class.getClassLoader();
            }
          };
      List<String> options = List.of("-XD" + OPTION);
      // javac wants something to work on. It must not get to its end, where it closes that loader.
      List<String> classes = List.of("java.lang.Object");
      ((JavacTask) javac.getTask(Writer.nullWriter(), files, null, options, classes, null)).parse();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
