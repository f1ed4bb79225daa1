package io.github.rodata.gradle;

import io.github.rodata.emitter.RodataException;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;

/** Puts rodata's javac plugin into the project's compile tasks, if the script asks for it. */
final class JavacPlugin {
  private JavacPlugin() {}

  /** Call this once the script has run, since the compiler's options are not lazy. */
  static void plugIn(Project project, RodataExtension rodata, FileCollection plugin) {
    Integer limit = rodata.getMethodLimit().getOrNull();
    if (rodata.getJavacPlugin().get()) {
      String argument = "-Xplugin:rodata" + (limit == null ? "" : " method-limit=" + limit);
      project
          .getTasks()
          .withType(JavaCompile.class)
          .configureEach(task -> set(task, plugin, argument));
      if (limit != null && rodata.getApplication().get() && !splitsJars(rodata)) {
        project
            .getLogger()
            .warn(
                "rodata: methodLimit splits only what this project compiles. For its dependencies,"
                    + " add splitMethodsOver = {}.",
                limit);
      }
    } else if (limit != null) {
      throw new RodataException(
          "methodLimit is a setting of the javac plugin. To split the methods of compiled jars, as"
              + (" --method-limit does, write splitMethodsOver = " + limit + " instead.")
              + " To split those of this project's sources, add javacPlugin = true beside it.");
    }
  }

  private static boolean splitsJars(RodataExtension rodata) {
    return rodata.getSplitMethodsOver().get() > 0 || rodata.getRecording().isPresent();
  }

  private static void set(JavaCompile task, FileCollection plugin, String argument) {
    CompileOptions options = task.getOptions();
    FileCollection processors = options.getAnnotationProcessorPath();
    options.setAnnotationProcessorPath(
        plugin.plus(processors == null ? task.getClasspath() : processors));
    List<String> arguments = new ArrayList<>(options.getCompilerArgs());
    arguments.addAll(List.of("-XDaccessInternalAPI", argument));
    options.setCompilerArgs(arguments);
    // Gradle cannot see which classes copied an oversized constant, nor whose a holder is.
    options.setIncremental(false);
  }
}
