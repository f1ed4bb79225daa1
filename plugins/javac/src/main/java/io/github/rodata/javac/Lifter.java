package io.github.rodata.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import io.github.rodata.emitter.RodataException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the oversized constants of each class at the last moment: after javac has checked and
 * lowered the class, and just before it generates the code.
 *
 * <p>Until then an oversized constant is a constant like any other. So it is javac that folds it,
 * compares it and copies it into lambdas and other classes, in whatever order it takes them, and
 * annotation processors and other plugins see the source as it was written.
 */
final class Lifter implements TaskListener {
  private final Trees trees;
  private final Internals internals;
  private final Holders holders;

  /** Lowering changes a class's tree in place, but javac then offers no way to find it. */
  private final Map<TypeElement, ClassTree> awaitingCode = new HashMap<>();

  private Lifter(JavacTask task) {
    trees = Trees.instance(task);
    internals = new Internals(task);
    holders = new Holders(internals.fileManager(), task.getElements(), internals.classVersion());
  }

  static TaskListener listener(JavacTask task) {
    Module compiler = JavacTask.class.getModule();
    for (String name : List.of("api", "code", "comp", "jvm", "tree", "util")) {
      if (!compiler.isExported("com.sun.tools.javac." + name, Lifter.class.getModule())) {
        throw new RodataException("add -XDaccessInternalAPI to javac's options");
      }
    }
    return new Lifter(task);
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.GENERATE) {
      TypeElement type = event.getTypeElement();
      ClassTree tree = awaitingCode.remove(type);
      // The classes that javac makes up, such as the maps of enum switches, hold no constants.
      if (tree != null) {
        internals.lift(
            tree, text -> holders.write(text, type, event.getCompilationUnit().getSourceFile()));
      }
    }
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANALYZE) {
      analyzed(event.getCompilationUnit(), event.getTypeElement());
    } else if (event.getKind() == TaskEvent.Kind.GENERATE) {
      internals.restoreConstants();
    }
  }

  private void analyzed(CompilationUnitTree unit, TypeElement type) {
    Tree declaration = declaration(unit, type);
    if (declaration == null) {
      return;
    }
    new Unliftable(trees, internals).scan(new TreePath(new TreePath(unit), declaration), null);
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitClass(ClassTree tree, @Nullable Void unused) {
        awaitingCode.put(internals.element(tree), tree);
        return super.visitClass(tree, null);
      }
    }.scan(declaration, null);
  }

  /** The other classes of the unit are left out: they may be unchecked yet, or already gone. */
  private @Nullable Tree declaration(CompilationUnitTree unit, TypeElement type) {
    for (Tree member : unit.getTypeDecls()) {
      if (member instanceof ClassTree tree && type.equals(internals.element(tree))) {
        return tree;
      }
    }
    return unit.getModule() != null ? unit.getModule() : unit.getPackage();
  }
}
