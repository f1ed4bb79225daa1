package io.github.rodata.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import io.github.rodata.splitter.JvmLimits;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Reports each oversized string in a place that takes only a constant of the class file. */
final class Unliftable extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private static final String ANNOTATION_VALUE =
      "rodata: this annotation value takes %,d bytes and cannot be lifted, because the JVM reads"
          + " it from the constant pool, where the limit is 65,535: split it into an array, or"
          + " move it to a field";
  private static final String CASE_LABEL =
      "rodata: this case label takes %,d bytes and cannot be lifted, because a label must be a"
          + " constant, and javac's limit is 65,535 bytes or 65,534 characters: compare with"
          + " equals instead";

  private final Trees trees;
  private final Internals internals;

  /** javac copies the annotations of a record component to several members. */
  private final Set<Long> reportedPositions = new HashSet<>();

  private int found;

  Unliftable(Trees trees, Internals internals) {
    this.trees = trees;
    this.internals = internals;
  }

  @Override
  public @Nullable Void visitCase(CaseTree tree, @Nullable Void unused) {
    for (Tree label : tree.getExpressions()) {
      String text = internals.constantString(label);
      if (text != null && StringLimits.oversized(text)) {
        report(label, CASE_LABEL, text);
      }
    }
    return super.visitCase(tree, null);
  }

  @Override
  public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
    if (tree.getDefaultValue() != null) {
      checkValue(tree.getDefaultValue());
    }
    return super.visitMethod(tree, null);
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
    Element type = trees.getElement(new TreePath(getCurrentPath(), tree.getAnnotationType()));
    if (type != null && reachesClassFile(type)) {
      checkValue(tree);
    }
    return null;
  }

  /** An annotation of a record component that does not apply to its field has left the tree. */
  @Override
  public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
    int before = found;
    super.visitVariable(tree, null);
    if (found == before
        && getCurrentPath().getParentPath().getLeaf() instanceof ClassTree owner
        && owner.getKind() == Tree.Kind.RECORD
        && internals.element(owner) != null) {
      for (RecordComponentElement component : internals.element(owner).getRecordComponents()) {
        if (component.getSimpleName().equals(tree.getName())) {
          Stream.of(component, component.getAccessor())
              .filter(Objects::nonNull)
              .flatMap(member -> member.getAnnotationMirrors().stream())
              .filter(annotation -> isRetained(annotation.getAnnotationType().asElement()))
              .forEach(annotation -> checkValue(annotation, tree));
        }
      }
    }
    return null;
  }

  private static boolean isRetained(Element annotation) {
    Retention retention = annotation.getAnnotation(Retention.class);
    return retention == null || retention.value() != RetentionPolicy.SOURCE;
  }

  private boolean reachesClassFile(Element annotation) {
    if (!isRetained(annotation)) {
      return false;
    }
    // The path runs through the modifiers to the declaration. A class file has no place for the
    // declaration annotations of local variables and lambda parameters (JLS 9.6.4.2).
    TreePath declaration = getCurrentPath().getParentPath().getParentPath();
    if (declaration == null || !(declaration.getLeaf() instanceof VariableTree)) {
      return true;
    }
    Tree owner = declaration.getParentPath().getLeaf();
    if (owner instanceof ClassTree || owner instanceof MethodTree) {
      return true;
    }
    Target target = annotation.getAnnotation(Target.class);
    return target != null && List.of(target.value()).contains(ElementType.TYPE_USE);
  }

  private void checkValue(Tree value) {
    if (value instanceof AnnotationTree annotation) {
      annotation.getArguments().forEach(this::checkValue);
    } else if (value instanceof AssignmentTree element) {
      checkValue(element.getExpression());
    } else if (value instanceof NewArrayTree array && array.getInitializers() != null) {
      array.getInitializers().forEach(this::checkValue);
    } else {
      checkValue(internals.constantString(value), value);
    }
  }

  private void checkValue(@Nullable Object value, Tree position) {
    if (value instanceof AnnotationMirror annotation) {
      annotation.getElementValues().values().forEach(each -> checkValue(each.getValue(), position));
    } else if (value instanceof List<?> array) {
      array.forEach(each -> checkValue(((AnnotationValue) each).getValue(), position));
    } else if (value instanceof String text
        && StringLimits.poolBytes(text) > JvmLimits.STRING_BYTES) {
      report(position, ANNOTATION_VALUE, text);
    }
  }

  private void report(Tree tree, String format, String text) {
    found++;
    var unit = getCurrentPath().getCompilationUnit();
    if (reportedPositions.add(trees.getSourcePositions().getStartPosition(unit, tree))) {
      String message = String.format(Locale.ROOT, format, StringLimits.poolBytes(text));
      trees.printMessage(Diagnostic.Kind.ERROR, message, tree, unit);
    }
  }
}
