package io.github.rodata.testing;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The tags in the sources of tests, read by javac's parser, for which a comment is nothing. */
final class TaggedTests {
  private static final Set<String> TESTS =
      Set.of("Test", "ParameterizedTest", "RepeatedTest", "TestFactory", "Property", "Example");
  private static final Set<String> TURNED_OFF = Set.of("Disabled", "Exhaustive");

  /** Every tag, wherever it stands. */
  final Set<String> all = new TreeSet<>();

  /** The tags of the tests that {@code mvn verify} runs. */
  final Set<String> running = new TreeSet<>();

  TaggedTests(List<Path> sources) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(sources);
      JavacTask task =
          (JavacTask) javac.getTask(null, files, null, List.of("-proc:none"), null, units);
      for (CompilationUnitTree unit : task.parse()) {
        read(unit);
      }
    }
  }

  private void read(CompilationUnitTree unit) {
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitModifiers(ModifiersTree modifiers, Void unused) {
        all.addAll(tags(modifiers));
        return null;
      }
    }.scan(unit, null);
    for (Tree member : unit.getTypeDecls()) {
      // These are the names that Surefire and Failsafe look for.
      if (member instanceof ClassTree type
          && type.getSimpleName().toString().matches(".*(Test|IT)")) {
        visit(type, List.of());
      }
    }
  }

  private void visit(ClassTree type, List<String> outerTags) {
    if (!canRun(type.getModifiers())) {
      return;
    }
    List<String> tags = new ArrayList<>(outerTags);
    tags.addAll(tags(type.getModifiers()));
    for (Tree member : type.getMembers()) {
      if (member instanceof ClassTree inner && names(inner.getModifiers()).contains("Nested")) {
        visit(inner, tags);
      } else if (member instanceof MethodTree method && isRunningTest(method.getModifiers())) {
        running.addAll(tags);
        running.addAll(tags(method.getModifiers()));
      }
    }
  }

  private static boolean isRunningTest(ModifiersTree modifiers) {
    // jqwik skips a property that has one of Jupiter's annotations, so its own tag is spelled out.
    boolean skipped =
        names(modifiers).contains("Property")
            && modifiers.getAnnotations().stream()
                .anyMatch(each -> each.getAnnotationType().toString().equals("Tag"));
    return !skipped && canRun(modifiers) && !Collections.disjoint(names(modifiers), TESTS);
  }

  private static boolean canRun(ModifiersTree modifiers) {
    return Collections.disjoint(names(modifiers), TURNED_OFF)
        && Collections.disjoint(
            modifiers.getFlags(), Set.of(Modifier.ABSTRACT, Modifier.PRIVATE, Modifier.STATIC));
  }

  private static List<String> names(ModifiersTree modifiers) {
    return modifiers.getAnnotations().stream().map(TaggedTests::name).toList();
  }

  private static String name(AnnotationTree annotation) {
    return annotation.getAnnotationType().toString().replaceFirst(".*\\.", "");
  }

  private static List<String> tags(ModifiersTree modifiers) {
    return modifiers.getAnnotations().stream()
        .filter(annotation -> name(annotation).equals("Tag"))
        .map(tag -> tag.getArguments().get(0).toString().replaceAll("^.*?\"|\"$", ""))
        .toList();
  }
}
