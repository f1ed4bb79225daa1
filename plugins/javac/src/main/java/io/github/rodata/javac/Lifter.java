package io.github.rodata.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.github.rodata.javac.lowered.LargeClasses;
import io.github.rodata.javac.lowered.SwitchMaps;
import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the oversized constants of each class, and then splits its oversized methods, at the last
 * moment: after javac has checked and lowered the class, and just before it generates the code.
 *
 * <p>Until then an oversized constant is a constant like any other. So it is javac that folds it,
 * compares it and copies it into lambdas and other classes, in whatever order it takes them, and
 * annotation processors and other plugins see the source as it was written.
 */
final class Lifter implements TaskListener {
  private record Awaited(ClassTree tree, boolean hasLongText) {}

  private final Trees trees;
  private final Internals internals;
  private final ClassOutput output;
  private final StringHolders holders;
  private final LargeClasses largeClasses;
  private final @Nullable LateFields lateFields;
  private final Map<TypeElement, SwitchMaps> awaitingSwitchMaps = new HashMap<>();

  /** The files that replace what javac writes for the class that it is generating. */
  private Map<String, byte[]> replacements = Map.of();

  /** Lowering changes a class's tree in place, but javac then offers no way to find it. */
  private final Map<TypeElement, Awaited> awaitingCode = new HashMap<>();

  private Lifter(JavacTask task, Arguments arguments) {
    trees = Trees.instance(task);
    internals = new Internals(task);
    output = new ClassOutput(internals::fileManager, task.getElements());
    holders = new StringHolders(output, task.getElements(), internals.classVersion());
    largeClasses = new LargeClasses(task, arguments.methodLimit(), arguments.verbose());
    lateFields = arguments.lateFields() ? null : new LateFields(task, output);
  }

  static Lifter listener(JavacTask task, String[] words) {
    Arguments arguments = Arguments.parse(words);
    CompilerAccess.require(task);
    return new Lifter(task, arguments);
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.GENERATE) {
      generate(event.getCompilationUnit(), event.getTypeElement());
    }
  }

  private void generate(CompilationUnitTree unit, TypeElement type) {
    Awaited awaited = awaitingCode.get(type);
    // The other classes that javac makes up are tiny.
    if (awaited != null) {
      if (lateFields != null) {
        lateFields.add(awaited.tree(), unit);
      }
      if (awaited.hasLongText()) {
        internals.lift(awaited.tree(), text -> holders.write(text, type, unit.getSourceFile()));
      }
      replacements = largeClasses.compile(awaited.tree(), unit);
    }
    awaitingCode.remove(type);
    awaitingSwitchMaps.remove(type);
  }

  /** Keeps javac from meeting the limits that will not be lifted now, and reporting each. */
  void giveUp() {
    internals.restoreConstants();
    awaitingCode.values().forEach(awaited -> internals.discardMembers(awaited.tree()));
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANALYZE) {
      analyzed(event.getCompilationUnit(), event.getTypeElement());
    } else if (event.getKind() == TaskEvent.Kind.GENERATE) {
      internals.restoreConstants();
      if (!replacements.isEmpty() && largeClasses.javacWrites()) {
        JavaFileObject source = event.getCompilationUnit().getSourceFile();
        replacements.forEach(
            (path, bytes) -> output.write(path, bytes, event.getTypeElement(), source));
      }
      replacements = Map.of();
    } else if (event.getKind() == TaskEvent.Kind.COMPILATION && lateFields != null) {
      lateFields.check();
    }
  }

  private void analyzed(CompilationUnitTree unit, TypeElement type) {
    Tree declaration = declaration(unit, type);
    if (declaration == null) {
      return;
    }
    Glance glance = new Glance(declaration);
    if (glance.hasLongText() || glance.hasRecord()) {
      new Unliftable(trees, internals).scan(new TreePath(new TreePath(unit), declaration), null);
    }
    for (ClassTree tree : glance.classes()) {
      await(tree, glance.hasLongText());
    }
    if (declaration instanceof ClassTree topLevel) {
      awaitingSwitchMaps.put(type, new SwitchMaps(topLevel, tree -> await(tree, false)));
    }
  }

  private void await(ClassTree tree, boolean hasLongText) {
    awaitingCode.put(internals.element(tree), new Awaited(tree, hasLongText));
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
