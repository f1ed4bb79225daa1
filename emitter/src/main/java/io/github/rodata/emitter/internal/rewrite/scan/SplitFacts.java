package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.splitter.TypeKind;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What splitting needs to know of the classes around one.
 *
 * @param classFiles gives every class file that an internal name may load
 */
public record SplitFacts(Function<String, List<byte[]>> classFiles) {
  /** No real class nests or inherits this deep, and a damaged one may do so for ever. */
  private static final int DEEPEST = 50;

  /** Returns whether tools copy a method's code into other classes, where it has no pieces. */
  public boolean isCopied(ClassNode type, MethodNode method) {
    return ClassTraits.marksTemplate(type.invisibleAnnotations)
        || ClassTraits.marksTemplate(method.visibleAnnotations)
        || isInlined(type, method.name, 0);
  }

  /** Kotlin copies a lambda or an anonymous object along with the inline function around it. */
  private boolean isInlined(ClassNode type, String method, int depth) {
    KotlinMetadata kotlin = KotlinMetadata.of(type);
    if (kotlin == null) {
      return false;
    } else if (kotlin.isInline(method)) {
      return true;
    } else if (type.outerMethod == null || depth == DEEPEST) {
      return false;
    }
    List<ClassNode> outers = read(type.outerClass);
    return outers.isEmpty()
        ? isMadeFromOutside(type)
        : outers.stream().anyMatch(outer -> isInlined(outer, type.outerMethod, depth + 1));
  }

  /** Kotlin gives an anonymous class a public constructor only in code that gets inlined. */
  private static boolean isMadeFromOutside(ClassNode type) {
    return type.innerClasses.stream()
            .anyMatch(inner -> inner.name.equals(type.name) && inner.innerName == null)
        && type.methods.stream()
            .anyMatch(
                each -> each.name.equals("<init>") && (each.access & Opcodes.ACC_PUBLIC) != 0);
  }

  /** An interface is there at run time if the archive has it, and all that it extends. */
  public TypeKind kindOf(String name) {
    List<ClassNode> found = read(name);
    if (!found.isEmpty() && found.stream().noneMatch(SplitFacts::isInterface)) {
      return found.stream().allMatch(type -> (type.access & Opcodes.ACC_PUBLIC) != 0)
          ? TypeKind.PUBLIC_CLASS
          : TypeKind.CLASS;
    }
    return isPresentInterface(name, 0) ? TypeKind.PRESENT_INTERFACE : TypeKind.UNKNOWN;
  }

  private boolean isPresentInterface(String name, int depth) {
    List<ClassNode> found = read(name);
    if (found.isEmpty() || depth == DEEPEST) {
      return TypeKind.ofJdk(name) == TypeKind.PRESENT_INTERFACE;
    }
    return found.stream()
        .allMatch(
            type ->
                isInterface(type)
                    && type.interfaces.stream()
                        .allMatch(above -> isPresentInterface(above, depth + 1)));
  }

  private static boolean isInterface(ClassNode type) {
    return (type.access & Opcodes.ACC_INTERFACE) != 0;
  }

  private List<ClassNode> read(String name) {
    List<byte[]> files = classFiles.apply(name);
    return ClassFile.attempt(
        () -> files.stream().map(file -> new ClassFile(file).parse(ClassReader.SKIP_CODE)).toList(),
        List::of);
  }
}
