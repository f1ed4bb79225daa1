package io.github.rodata.emitter.internal.fold;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the folds in a method. Thread-safe, and never changes what it is given. */
public final class Folder implements AutoCloseable {
  /** Loads the built-in formats, and the user's from {@code path} alone. */
  public static Folder load(List<Path> path) {
    return new Folder();
  }

  /** Returns the internal names of the classes that declare a format's method. */
  public Set<String> formatOwners() {
    return Set.of();
  }

  /**
   * Returns the folds of a method, in code order and without overlap.
   *
   * @param constants gives the string that an instruction pushes, or null if it pushes no constant
   * @param jdkFloor calls of the JDK's decoders fold only for texts longer than this
   * @param errors gets one line for each literal that its format rejects
   */
  public List<Fold> find(
      ClassNode owner,
      MethodNode method,
      Function<AbstractInsnNode, @Nullable String> constants,
      int jdkFloor,
      List<String> errors) {
    return List.of();
  }

  @Override
  public void close() {}
}
