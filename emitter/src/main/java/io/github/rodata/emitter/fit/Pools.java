package io.github.rodata.emitter.fit;

import io.github.rodata.splitter.JvmLimits;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Measures what methods need of their class's constant pool, and makes them need less. */
final class Pools {

  /** An index into a table of this length fits {@code sipush}, and so needs no pool entry. */
  private static final int TABLE_LENGTH = Short.MAX_VALUE + 1;

  private record Element(InsnList table, int index, int opcode) {}

  private Pools() {}

  /**
   * Returns whether the instructions of these methods overflow a writer's pool, which they spoil.
   */
  static boolean overflow(ClassWriter scratch, Collection<MethodNode> methods) {
    try {
      methods.forEach(method -> method.instructions.forEach(insn -> enter(scratch, insn)));
    } catch (IllegalArgumentException e) {
      // A text is too long. Writing the class reports that.
      return false;
    }
    return scratch.newUTF8("the next free index") > JvmLimits.POOL_COUNT;
  }

  private static void enter(ClassWriter pool, AbstractInsnNode insn) {
    if (insn instanceof LdcInsnNode load) {
      pool.newConst(load.cst);
    } else if (insn instanceof TypeInsnNode typed) {
      pool.newClass(typed.desc);
    } else if (insn instanceof FieldInsnNode field) {
      pool.newField(field.owner, field.name, field.desc);
    } else if (insn instanceof MethodInsnNode call) {
      pool.newMethod(call.owner, call.name, call.desc, call.itf);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      pool.newInvokeDynamic(call.name, call.desc, call.bsm, call.bsmArgs);
    }
  }

  /**
   * Makes methods read their strings and numbers from tables, and returns those that have changed.
   *
   * @param stays picks the constants that must remain in the pool
   * @param loader gives straight code that pushes a shared array with the content of the one it is
   *     given
   */
  static List<MethodNode> tabulate(
      Collection<MethodNode> methods, Predicate<Object> stays, Function<Object, InsnList> loader) {
    Map<Class<?>, Set<Object>> byType = new LinkedHashMap<>();
    for (MethodNode method : methods) {
      for (AbstractInsnNode insn : method.instructions) {
        if (insn instanceof LdcInsnNode load && isData(load.cst) && !stays.test(load.cst)) {
          byType
              .computeIfAbsent(load.cst.getClass(), unused -> new LinkedHashSet<>())
              .add(load.cst);
        }
      }
    }
    Map<Object, Element> elements = new HashMap<>();
    byType.forEach(
        (boxed, constants) -> {
          Class<?> type = MethodType.methodType(boxed).unwrap().returnType();
          List<Object> all = new ArrayList<>(constants);
          for (int from = 0; from < all.size(); from += TABLE_LENGTH) {
            List<Object> part = all.subList(from, Math.min(from + TABLE_LENGTH, all.size()));
            Object table = Array.newInstance(type, part.size());
            IntStream.range(0, part.size()).forEach(i -> Array.set(table, i, part.get(i)));
            InsnList load = loader.apply(table);
            int opcode = Type.getType(type).getOpcode(Opcodes.IALOAD);
            IntStream.range(0, part.size())
                .forEach(i -> elements.put(part.get(i), new Element(load, i, opcode)));
          }
        });
    return methods.stream().filter(method -> readFromTables(method, elements)).toList();
  }

  /** Boxes tell no NaN from another, so those stay. */
  private static boolean isData(Object constant) {
    return constant instanceof String
        || (constant instanceof Number number && !Double.isNaN(number.doubleValue()));
  }

  private static boolean readFromTables(MethodNode method, Map<Object, Element> elements) {
    boolean changed = false;
    for (AbstractInsnNode insn : method.instructions.toArray()) {
      Element element = insn instanceof LdcInsnNode load ? elements.get(load.cst) : null;
      if (element != null) {
        element
            .table()
            .forEach(each -> method.instructions.insertBefore(insn, each.clone(Map.of())));
        method.instructions.insertBefore(insn, new IntInsnNode(Opcodes.SIPUSH, element.index()));
        method.instructions.set(insn, new InsnNode(element.opcode()));
        changed = true;
      }
    }
    method.maxStack += changed ? 1 : 0;
    return changed;
  }
}
