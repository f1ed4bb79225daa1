package io.github.rodata.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import io.github.rodata.emitter.RodataException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Lets javac compile constants and methods of any size.
 *
 * <pre>
 * javac -XDaccessInternalAPI -processorpath rodata-javac-plugin.jar -Xplugin:rodata Big.java
 * </pre>
 *
 * <p>{@code -Xplugin:"rodata method-limit=N"} also splits the methods of more than N bytes that
 * javac could compile. The argument {@code verbose} lists each method that was split, and {@code
 * late-fields} allows an oversized constant field that a supertype could find unassigned.
 *
 * <p>This class alone is compiled for Java 8, so that a compiler too old for the rest can say so.
 */
public final class RodataPlugin implements Plugin {
  /** Called by javac. */
  public RodataPlugin() {}

  @Override
  public String getName() {
    return "rodata";
  }

  @Override
  public void init(JavacTask task, String... arguments) {
    Guard guard = new Guard(task, arguments);
    try {
      AfterParsing.listen(task, guard);
    } catch (LinkageError | ClassCastException e) {
      // The guard will meet the same obstacle, and can report it.
      task.addTaskListener(guard);
    }
  }

  /**
   * Turns each failure of the plugin into one error. javac reports what escapes as its own crash.
   */
  private static final class Guard implements TaskListener {
    private static final String KNOWN_JAVACS = "17, 21 or 25";

    private final JavacTask task;
    private final String[] arguments;

    /** A {@code Lifter}, which the Javadoc tool cannot see from here. */
    private @Nullable TaskListener lifter;

    private @Nullable CompilationUnitTree lastUnit;
    private boolean failed;

    Guard(JavacTask task, String[] arguments) {
      this.task = task;
      this.arguments = arguments;
    }

    @Override
    public void started(TaskEvent event) {
      forward(event, true);
    }

    @Override
    public void finished(TaskEvent event) {
      forward(event, false);
    }

    private void forward(TaskEvent event, boolean started) {
      // The end of the compilation has no unit of its own, and in Java 8 no constant.
      CompilationUnitTree unit =
          event.getKind().name().equals("COMPILATION") ? lastUnit : event.getCompilationUnit();
      if (failed || unit == null) {
        return;
      }
      lastUnit = unit;
      try {
        if (lifter == null) {
          lifter = Lifter.listener(task, arguments);
        }
        if (started) {
          lifter.started(event);
        } else {
          lifter.finished(event);
        }
      } catch (LinkageError | AssertionError | RuntimeException e) {
        fail(unit, explain(e, unit));
        if (lifter != null) {
          ((Lifter) lifter).giveUp();
        }
      }
    }

    private static String explain(Throwable failure, CompilationUnitTree unit) {
      // A javac that is too old cannot even load the second class.
      if (!(failure instanceof LinkageError) && failure instanceof RodataException) {
        return String.valueOf(failure.getMessage());
      }
      String cause = failure.toString().split("\\R", 2)[0];
      String release = System.getProperty("java.specification.version");
      if (!Arrays.asList(KNOWN_JAVACS.split("\\D+", -1)).contains(release)) {
        return "javac "
            + System.getProperty("java.version")
            + " is not supported: compile with JDK "
            + KNOWN_JAVACS
            + ", and use --release for an older target ("
            + cause
            + ")";
      }
      StackTraceElement[] frames = failure.getStackTrace();
      return "the plugin failed on "
          + unit.getSourceFile().getName()
          + " ("
          + cause
          + (frames.length == 0 ? "" : " at " + frames[0])
          + "): this is a bug in rodata, which dividing the largest methods may avoid";
    }

    private void fail(CompilationUnitTree unit, String message) {
      failed = true;
      // The public API wants a position. A unit with no source file makes javac leave it out.
      Object nowhere =
          Proxy.newProxyInstance(
              Guard.class.getClassLoader(),
              new Class<?>[] {CompilationUnitTree.class},
              (proxy, method, parameters) -> null);
      Trees.instance(task)
          .printMessage(
              Diagnostic.Kind.ERROR, "rodata: " + message, unit, (CompilationUnitTree) nowhere);
    }
  }
}
