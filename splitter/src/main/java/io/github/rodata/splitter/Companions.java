package io.github.rodata.splitter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Moves pieces out of their class, into classes beside it that have pools of their own. */
final class Companions {
  /** Leaves room for the names of attributes. */
  private static final int MAX_POOL = 65_000;

  private final ClassNode host;
  private final Supplier<String> names;
  private final List<ClassNode> classes = new ArrayList<>();
  private final Map<String, MethodInsnNode> calls = new HashMap<>();
  private ClassWriter pool = new ClassWriter(0);

  Companions(ClassNode host, Supplier<String> names) {
    this.host = host;
    this.names = names;
  }

  List<ClassNode> classes() {
    return classes;
  }

  /**
   * Moves those pieces that need no privilege of the host, and so call no piece that stays.
   *
   * @param pieces each after all that it calls
   */
  void move(List<MethodNode> pieces, Predicate<AbstractInsnNode> privileged) {
    Set<MethodNode> moved = new HashSet<>();
    for (MethodNode piece : pieces) {
      redirectCalls(piece);
      if (!piece.name.equals("<init>")
          && Stream.of(piece.instructions.toArray()).noneMatch(privileged)) {
        move(piece);
        moved.add(piece);
      }
    }
    host.methods.removeIf(moved::contains);
    host.methods.forEach(this::redirectCalls);
  }

  private void move(MethodNode piece) {
    String key = piece.name + piece.desc;
    if ((piece.access & Opcodes.ACC_STATIC) == 0) {
      piece.desc = "(" + Type.getObjectType(host.name) + piece.desc.substring(1);
    }
    piece.access = (piece.access & ~Opcodes.ACC_PRIVATE) | Opcodes.ACC_STATIC;
    if (classes.isEmpty() || entriesWith(piece) > MAX_POOL) {
      ClassNode companion = new ClassNode();
      // JaCoCo would skip a synthetic class.
      companion.visit(
          host.version,
          Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
          names.get(),
          null,
          "java/lang/Object",
          null);
      companion.visitSource(host.sourceFile, host.sourceDebug);
      classes.add(companion);
      pool = new ClassWriter(0);
      pool.visit(host.version, 0, companion.name, null, "java/lang/Object", null);
      entriesWith(piece);
    }
    ClassNode companion = classes.get(classes.size() - 1);
    companion.methods.add(piece);
    calls.put(
        key, new MethodInsnNode(Opcodes.INVOKESTATIC, companion.name, piece.name, piece.desc));
  }

  /** Returns how many entries the current companion's pool has once it has this piece too. */
  private int entriesWith(MethodNode piece) {
    piece.accept(pool);
    piece.instructions.resetLabels();
    return pool.newUTF8("after " + piece.name);
  }

  private void redirectCalls(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call && call.owner.equals(host.name)) {
        MethodInsnNode moved = calls.get(call.name + call.desc);
        if (moved != null) {
          call.setOpcode(moved.getOpcode());
          call.owner = moved.owner;
          call.desc = moved.desc;
          call.itf = false;
        }
      }
    }
  }
}
