package io.github.rodata.javac.lowered;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.main.JavaCompiler;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Log;
import com.sun.tools.javac.util.Options;
import io.github.rodata.emitter.fit.Fitted;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Splitter;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** Takes the classes that may be over a limit out of javac's hands, and compiles them. */
public final class LargeClasses {
  private static final String MOVED_NAMES =
      "rodata: the pool of this class has no room for its strings that could name classes or"
          + " resources, so shading will not relocate them: divide the class if it must";

  private final Context context;
  private final Trees trees;
  private final int methodLimit;
  private final boolean verbose;
  private @Nullable Backend backend;

  /** {@code -XDrodata.generateAll} lets tests compare our code with javac's, method by method. */
  private final boolean generateAll;

  public LargeClasses(JavacTask task, int methodLimit, boolean verbose) {
    this.verbose = verbose;
    context = ((BasicJavacTask) task).getContext();
    trees = Trees.instance(task);
    this.methodLimit = Math.min(methodLimit, JvmLimits.CODE_BYTES);
    generateAll = Options.instance(context).isSet("rodata.generateAll");
  }

  /**
   * Returns the files of a lowered class by path, or none if the class is javac's to write or has
   * an error. If there are some, javac will write the class without code, and they must replace
   * that.
   */
  public Map<String, byte[]> compile(ClassTree lowered, CompilationUnitTree unit) {
    JCClassDecl tree = (JCClassDecl) lowered;
    if (!generateAll && Bounds.surelyFits(tree, methodLimit)) {
      return Map.of();
    }
    Log log = Log.instance(context);
    JavaFileObject previous = log.useSource(unit.getSourceFile());
    int errors = log.nerrors;
    try {
      if (backend == null) {
        backend = new Backend(context);
      }
      LargeClass large =
          new LargeClass(context, backend, tree, (JCCompilationUnit) unit, generateAll);
      if (log.nerrors == errors) {
        String path = tree.sym.flatName().toString().replace('.', '/') + ".class";
        byte[] untouched = large.asItIs(methodLimit);
        if (untouched != null) {
          return Map.of(path, untouched);
        }
        Fitted fitted = large.compile(methodLimit);
        noteSplits(tree, fitted.splits());
        if (fitted.movedNames()) {
          trees.printMessage(Diagnostic.Kind.NOTE, MOVED_NAMES, tree, unit);
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        fitted.extraClasses().forEach((name, file) -> files.put(name + ".class", file));
        files.put(path, fitted.classFile());
        return files;
      }
    } catch (LargeClass.Refusal e) {
      report(String.valueOf(e.getMessage()), e.position, unit);
    } catch (StackOverflowError e) {
      report("this class nests too deeply for javac's stack: add -J-Xss64m", tree, unit);
    } finally {
      tree.defs = List.nil();
      log.useSource(previous);
    }
    return Map.of();
  }

  private void noteSplits(JCClassDecl tree, Map<String, Splitter.Split> splits) {
    if (splits.isEmpty()) {
      return;
    }
    int pieces = splits.values().stream().mapToInt(Splitter.Split::pieces).sum();
    StringBuilder note = new StringBuilder("rodata: split ");
    note.append(count(splits.size(), "method")).append(" of ").append(tree.sym.flatName());
    note.append(" into ").append(count(pieces, "piece"));
    if (verbose) {
      splits.forEach(
          (method, split) ->
              note.append("\n")
                  .append(method)
                  .append(": ")
                  .append(count(split.pieces(), "piece"))
                  .append(
                      split.numbered()
                          ? ", in the slower form with an object for its variables"
                          : ""));
    }
    // javac would quote the source after a note that has a position.
    Log.instance(context).note(new JCDiagnostic.Note("compiler", "proc.messager", note.toString()));
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns whether javac still writes classes, which it stops doing at the first error. */
  public boolean javacWrites() {
    return JavaCompiler.instance(context).errorCount() == 0;
  }

  private void report(String message, Tree position, CompilationUnitTree unit) {
    trees.printMessage(Diagnostic.Kind.ERROR, "rodata: " + message, position, unit);
  }
}
