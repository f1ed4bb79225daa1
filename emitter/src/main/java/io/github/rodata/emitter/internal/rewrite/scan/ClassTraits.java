package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.model.classfile.Pool;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * What the scan of one class needs to know about another.
 *
 * @param initializerMentions the classes in its pool if it has an initializer, and null if not
 * @param loadsClasses whether it declares a method that is called while classes load
 * @param isTemplate whether tools copy its code into other classes
 * @param kotlinEnclosing the class whose method declares it, if Kotlin compiled it
 */
public record ClassTraits(
    List<String> supertypes,
    @Nullable Set<String> initializerMentions,
    List<String> nestMembers,
    boolean loadsClasses,
    boolean isTemplate,
    @Nullable String kotlinEnclosing) {

  /** Endings, since agents and mods usually relocate these libraries. */
  private static final List<String> TEMPLATE_ANNOTATIONS =
      List.of("/Advice$OnMethodEnter;", "/Advice$OnMethodExit;", "/mixin/Mixin;");

  /** Those of class loaders and of agents. */
  private static final Set<String> LOADING_METHODS =
      Set.of(
          "findClass(Ljava/lang/String;)Ljava/lang/Class;",
          "loadClass(Ljava/lang/String;Z)Ljava/lang/Class;",
          "premain(Ljava/lang/String;)V",
          "premain(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)V",
          "agentmain(Ljava/lang/String;)V",
          "agentmain(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)V");

  public static ClassTraits of(ClassNode node, Pool pool) {
    List<String> supertypes = new ArrayList<>(node.interfaces);
    if (node.superName != null) {
      supertypes.add(node.superName);
    }
    KotlinMetadata kotlin = KotlinMetadata.of(node);
    boolean isTemplate =
        (kotlin != null && kotlin.hasInlineCode())
            || marksTemplate(node.invisibleAnnotations)
            || node.methods.stream().anyMatch(method -> marksTemplate(method.visibleAnnotations));
    boolean hasInitializer =
        node.methods.stream().anyMatch(method -> ClassScan.isInitializer(method.name, method.desc));
    return new ClassTraits(
        supertypes,
        hasInitializer ? classesIn(pool) : null,
        node.nestMembers == null ? List.of() : node.nestMembers,
        (node.superName != null && node.superName.endsWith("ClassLoader"))
            || node.methods.stream().anyMatch(m -> LOADING_METHODS.contains(m.name + m.desc)),
        isTemplate,
        kotlin == null ? null : node.outerClass);
  }

  static boolean marksTemplate(@Nullable List<AnnotationNode> annotations) {
    return annotations != null
        && annotations.stream()
            .anyMatch(a -> TEMPLATE_ANNOTATIONS.stream().anyMatch(a.desc::endsWith));
  }

  static Set<String> classesIn(Pool pool) {
    Set<String> classes = new HashSet<>();
    for (int index = 1; index < pool.count(); index++) {
      if (pool.tag(index) == Pool.CLASS) {
        classes.add(pool.text(index));
      }
    }
    return classes;
  }
}
