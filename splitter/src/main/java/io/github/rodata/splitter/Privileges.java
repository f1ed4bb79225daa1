package io.github.rodata.splitter;

import io.github.rodata.splitter.internal.graph.SafeTypes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Knows which instructions would fail, or mean something else, in another class of the package. */
final class Privileges {
  /** The JDK's methods that act in the name of the class that calls them, beyond its loader. */
  private static final Set<String> CALLER_SENSITIVE =
      Set.of("lookup", "getLogger", "getCallerClass", "registerAsParallelCapable", "newUpdater");

  private static final Set<String> REFLECTION =
      Set.of(
          "java/lang/reflect/Field", "java/lang/reflect/Method", "java/lang/reflect/Constructor");

  /** Final classes, which cannot be above or below the host. */
  private static final Pattern UNRELATED =
      Pattern.compile(
          "\\[.*|java/lang/(String(Builder)?|Math|System|Boolean|Character|Byte|Short|Integer|Long|Float|Double)"
              + "|java/util/(Arrays|Collections|Objects)|.*\\$[Rr]odata\\$.*");

  private final ClassNode host;
  private final Surroundings surroundings;
  private final Map<String, Integer> ownFlags = new HashMap<>();

  Privileges(ClassNode host, Surroundings surroundings) {
    this.host = host;
    this.surroundings = surroundings;
    host.fields.forEach(field -> ownFlags.put(field.name + field.desc, field.access));
    host.methods.forEach(method -> ownFlags.put(method.name + method.desc, method.access));
  }

  boolean areNeededBy(@Nullable AbstractInsnNode insn) {
    if (insn instanceof FieldInsnNode field) {
      return isRestricted(field.owner, field.name, field.desc);
    } else if (insn instanceof MethodInsnNode call) {
      boolean constructs = call.name.equals("<init>");
      return (call.getOpcode() == Opcodes.INVOKESPECIAL && !constructs)
          || CALLER_SENSITIVE.contains(call.name)
          || REFLECTION.contains(call.owner)
          || (call.owner.equals("java/lang/Class") && call.name.equals("newInstance"))
          || isRestricted(call.owner, call.name, call.desc);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      return !call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory");
    }
    return insn instanceof LdcInsnNode load
        && (load.cst instanceof Handle || load.cst instanceof ConstantDynamic);
  }

  private boolean isRestricted(String owner, String name, String descriptor) {
    Integer flags = owner.equals(host.name) ? ownFlags.get(name + descriptor) : null;
    if (flags != null) {
      return (flags & Opcodes.ACC_PRIVATE) != 0;
    }
    Boolean known = surroundings.isRestricted(owner, name, descriptor);
    if (known != null) {
      return known;
    } else if (UNRELATED.matcher(owner).matches()) {
      return false;
    }
    return mayBeNestmate(owner) || (!name.equals("<init>") && mayBeProtected(owner, name));
  }

  private boolean mayBeNestmate(String owner) {
    return host.nestHostClass != null
        ? SafeTypes.packageOf(owner).equals(SafeTypes.packageOf(host.name))
        : host.nestMembers != null && host.nestMembers.contains(owner);
  }

  /** A protected member is reached through a class above or below the host. */
  private boolean mayBeProtected(String owner, String name) {
    if (host.superName == null || host.superName.equals("java/lang/Object")) {
      return name.equals("clone") || name.equals("finalize");
    }
    String common =
        owner.equals(host.name) ? null : surroundings.commonSupertype(host.superName, owner);
    return common == null || common.equals(owner) || common.equals(host.superName);
  }
}
