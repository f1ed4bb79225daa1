package io.github.rodata.splitter.internal.graph;

import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.TypeKind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The classes that new code may name. A frame can name a class that is absent or inaccessible, but
 * reflection and C2 load every class in a descriptor. A cast needs access, and may fail for an
 * interface.
 */
public final class SafeTypes {
  /** Public classes that every JVM has loaded before a program starts. */
  private static final Set<String> CORE =
      Set.of(
          "java/lang/Object",
          "java/lang/String",
          "java/lang/Class",
          "java/lang/StringBuilder",
          "java/lang/StringBuffer",
          "java/lang/CharSequence",
          "java/lang/Throwable",
          "java/lang/Exception",
          "java/lang/RuntimeException",
          "java/lang/Error",
          "java/lang/Number",
          "java/lang/Boolean",
          "java/lang/Character",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Double",
          "java/util/Collection",
          "java/util/List",
          "java/util/ArrayList",
          "java/util/Set",
          "java/util/Map",
          "java/util/HashMap");

  private final Set<String> loaded = new HashSet<>(CORE);
  private final Map<Value, Boolean> restorable = new HashMap<>();
  private final Set<String> accessible;
  private final Map<String, TypeKind> kinds;
  private final Surroundings surroundings;
  private final String packagePrefix;

  public SafeTypes(ClassNode host, Surroundings surroundings) {
    this.surroundings = surroundings;
    kinds = new ConcurrentHashMap<>();
    kinds.put(
        host.name,
        (host.access & Opcodes.ACC_INTERFACE) == 0 ? TypeKind.CLASS : TypeKind.PRESENT_INTERFACE);
    host.interfaces.forEach(name -> kinds.put(name, TypeKind.PRESENT_INTERFACE));
    // A hidden class cannot be named in a descriptor, not even in its own.
    String self = "L" + host.name + ";";
    if (Stream.concat(
            host.fields.stream().map(field -> field.desc),
            host.methods.stream().map(method -> method.desc))
        .anyMatch(descriptor -> descriptor.contains(self))) {
      loaded.add(host.name);
    }
    if (host.superName != null) {
      loaded.add(host.superName);
      kinds.put(host.superName, TypeKind.CLASS);
    }
    loaded.addAll(host.interfaces);
    accessible = new HashSet<>(loaded);
    packagePrefix = packageOf(host.name);
    for (MethodNode method : host.methods) {
      method.instructions.forEach(this::noteResolved);
      method.tryCatchBlocks.forEach(row -> noteResolved(String.valueOf(row.type), true));
    }
  }

  private SafeTypes(SafeTypes ofClass, MethodNode method) {
    packagePrefix = ofClass.packagePrefix;
    kinds = ofClass.kinds;
    surroundings = ofClass.surroundings;
    loaded.addAll(ofClass.loaded);
    Stream.concat(
            Stream.of(Type.getArgumentTypes(method.desc)),
            Stream.of(Type.getReturnType(method.desc)))
        .forEach(type -> loaded.add(className(type)));
    accessible = ofClass.accessible;
  }

  /** Returns these and the classes of a method's own descriptor, which are loaded for its sake. */
  public SafeTypes within(MethodNode method) {
    return new SafeTypes(this, method);
  }

  /** Allows a class that the splitter made. */
  public void allow(String internalName) {
    loaded.add(internalName);
  }

  /** The class's compiler checked its access to each class that an instruction resolves. */
  private void noteResolved(AbstractInsnNode insn) {
    if (insn instanceof TypeInsnNode typed) {
      noteResolved(typed.desc, insn.getOpcode() == Opcodes.NEW);
    } else if (insn instanceof FieldInsnNode field) {
      noteResolved(field.owner, insn.getOpcode() >= Opcodes.GETFIELD);
    } else if (insn instanceof MethodInsnNode call) {
      noteResolved(call.owner, !call.itf);
    }
  }

  private void noteResolved(String name, boolean isClass) {
    accessible.add(className(Type.getObjectType(name)));
    if (isClass) {
      kinds.putIfAbsent(name, TypeKind.CLASS);
    }
  }

  private TypeKind kindOf(Value value) {
    return kinds.computeIfAbsent(
        className(value.type()),
        name -> {
          TypeKind ofJdk = TypeKind.ofJdk(name);
          return ofJdk == TypeKind.UNKNOWN ? surroundings.kindOf(name) : ofJdk;
        });
  }

  public static String packageOf(String internalName) {
    return internalName.substring(0, internalName.lastIndexOf('/') + 1);
  }

  /** Returns the class that a type or its elements have, with {@code Object} for a primitive. */
  private static String className(Type type) {
    Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
    return element.getSort() == Type.OBJECT ? element.getInternalName() : "java/lang/Object";
  }

  public boolean canDeclare(Value value) {
    return value.kind() != Kind.REFERENCE
        || (value.sort() == Value.Sort.KNOWN
            && (loaded.contains(className(value.type()))
                || kindOf(value) == TypeKind.PRESENT_INTERFACE));
  }

  /**
   * Returns whether a value can travel as an {@code Object}. A cast loads nothing: it skips null,
   * and any other value has had its class loaded.
   */
  public boolean canRestore(Value value) {
    return value.kind() != Kind.REFERENCE || restorable.computeIfAbsent(value, this::isRestorable);
  }

  private boolean isRestorable(Value value) {
    String name = className(value.type());
    return value.sort() == Value.Sort.KNOWN
        && switch (kindOf(value)) {
          case CLASS -> accessible.contains(name) || packageOf(name).equals(packagePrefix);
          case PUBLIC_CLASS, PRESENT_INTERFACE -> true;
          case UNKNOWN -> false;
        };
  }

  /** Returns whether a value can be an argument or a result. A null is simply made again. */
  public boolean canPass(Value value) {
    return value.isNull() || canDeclare(value) || canRestore(value);
  }

  /** Returns the type that a descriptor has for a value. */
  public Value declared(Value value) {
    return canDeclare(value) ? value : Value.OBJECT;
  }

  /** Gives the top operand its type back. */
  public void restore(Code code, Value from, Value to) {
    Type type = to.type();
    if (kindOf(to) == TypeKind.PRESENT_INTERFACE) {
      int dimensions = type.getSort() == Type.ARRAY ? type.getDimensions() : 0;
      type = Type.getType("[".repeat(dimensions) + Value.OBJECT.type());
    }
    if (!from.equals(to) && !from.type().equals(type)) {
      code.add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
    }
  }
}
