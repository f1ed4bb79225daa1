package io.github.rodata.javac.lowered;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Pools;
import io.github.rodata.splitter.Splitter;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.Unsplittable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts bodies of any size into a class file that javac wrote. Its other methods keep their bytes.
 */
final class Completion {
  /** What came of an attempt. */
  sealed interface Outcome {}

  /**
   * @param files the class and those that it needs, by path
   * @param splits by the name and descriptor of each method that has pieces
   */
  record Written(Map<String, byte[]> files, Map<String, Splitter.Split> splits)
      implements Outcome {}

  /** The class has too many constants. */
  record PoolFull() implements Outcome {}

  /** What must stay together in this method is too large. */
  record MethodFull(String method, Obstacle obstacle) implements Outcome {}

  private Completion() {}

  /**
   * @param bodies by name and descriptor
   * @param companions whether pieces should leave the class where they can
   */
  static Outcome complete(
      byte[] classFile,
      Map<String, MethodNode> bodies,
      int limit,
      Surroundings surroundings,
      boolean companions) {
    ClassReader reader = new ClassReader(classFile);
    if (!companions && Pools.overflow(new ClassWriter(reader, 0), bodies.values())) {
      return new PoolFull();
    }
    ClassNode host = new ClassNode();
    reader.accept(host, 0);
    Map<String, MethodNode> completed = new LinkedHashMap<>();
    for (MethodNode method : host.methods) {
      MethodNode body = bodies.get(method.name + method.desc);
      if (body != null) {
        method.instructions = body.instructions;
        method.tryCatchBlocks = body.tryCatchBlocks;
        method.localVariables = body.localVariables;
        // These describe javac's code.
        method.visibleLocalVariableAnnotations = null;
        method.invisibleLocalVariableAnnotations = null;
        method.attrs = null;
        completed.put(method.name + method.desc, method);
      }
    }
    int declared = host.methods.size();
    Splitter splitter = new Splitter(host, surroundings);
    Map<String, Splitter.Split> splits = new LinkedHashMap<>();
    for (Map.Entry<String, MethodNode> method : completed.entrySet()) {
      try {
        splits.put(method.getKey(), splitter.fit(method.getValue(), limit, true));
      } catch (Unsplittable e) {
        return new MethodFull(method.getKey(), e.obstacle());
      }
    }
    splits.values().removeIf(split -> split.pieces() == 0);
    if (companions) {
      splitter.moveToCompanions();
    }
    try {
      Map<String, byte[]> files = new LinkedHashMap<>();
      for (ClassNode extra : splitter.extraClasses()) {
        ClassWriter writer = new ClassWriter(0);
        extra.accept(writer);
        files.put(extra.name + ".class", writer.toByteArray());
      }
      files.put(
          host.name + ".class",
          write(reader, completed, host.methods.subList(declared, host.methods.size())));
      return new Written(files, splits);
    } catch (ClassTooLargeException e) {
      return new PoolFull();
    }
  }

  /** The pool keeps its order, from which HotSpot takes the order of reflected methods. */
  private static byte[] write(
      ClassReader reader, Map<String, MethodNode> completed, List<MethodNode> pieces) {
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            MethodNode method = completed.get(name + descriptor);
            if (method == null) {
              return super.visitMethod(access, name, descriptor, signature, exceptions);
            }
            method.accept(writer);
            return null;
          }
        },
        0);
    pieces.forEach(piece -> piece.accept(writer));
    return writer.toByteArray();
  }
}
