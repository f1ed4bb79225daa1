package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows the calls of some classes' initializers through the archive, to learn whether they could
 * read a constant field of another class (rule R2).
 *
 * <p>Every method of a class that they instantiate counts as called, which covers virtual calls and
 * callbacks from the JDK. What cannot be followed counts as reading everything.
 */
final class InitializerReach {
  private static final int MAX_METHODS = 5_000;

  /** These read a field, or run code, that no instruction names. */
  private static final Set<String> REFLECTION =
      Set.of(
          "java/lang/Class.getDeclaredField",
          "java/lang/Class.getDeclaredFields",
          "java/lang/Class.getField",
          "java/lang/Class.getFields",
          "java/lang/Class.forName",
          "java/lang/Class.newInstance",
          "java/lang/invoke/MethodHandle.invoke",
          "java/lang/invoke/MethodHandle.invokeExact",
          "java/lang/invoke/MethodHandle.invokeWithArguments",
          "java/lang/invoke/MethodHandles$Lookup.findStaticGetter",
          "java/lang/invoke/MethodHandles$Lookup.findStaticVarHandle",
          "java/lang/reflect/Constructor.newInstance",
          "java/lang/reflect/Field.get",
          "java/lang/reflect/Method.invoke",
          "java/util/ServiceLoader.load");

  private final Function<String, List<ClassNode>> parser;
  private final Map<String, List<ClassNode>> classes = new HashMap<>();
  private final Set<String> initialized = new HashSet<>();
  private final Set<MethodNode> called = new HashSet<>();
  private final Deque<MethodNode> pending = new ArrayDeque<>();
  private final Set<String> abstractCalls = new HashSet<>();
  private final Set<String> implemented = new HashSet<>();
  private final Set<String> mentions = new HashSet<>();
  private boolean reflects;

  InitializerReach(List<String> start, Function<String, List<ClassNode>> parser) {
    this.parser = parser;
    start.forEach(this::initialize);
    while (!pending.isEmpty() && !reflects && called.size() <= MAX_METHODS) {
      pending.remove().instructions.forEach(this::follow);
    }
    // An object that was made earlier may be of any class.
    reflects |= !pending.isEmpty() || !implemented.containsAll(abstractCalls);
    classes.clear();
    called.clear();
    pending.clear();
  }

  boolean mayRead(String className, String fieldName) {
    return reflects || mentions.contains(className) || mentions.contains(fieldName);
  }

  private void follow(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      use(call.owner, call.name, call.desc);
    } else if (instruction instanceof FieldInsnNode field) {
      mentions.add(field.name);
      initialize(field.owner);
    } else if (instruction instanceof LdcInsnNode ldc) {
      followConstant(ldc.cst);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      followConstant(call.bsm);
      List.of(call.bsmArgs).forEach(this::followConstant);
      implemented.add(call.name);
    }
  }

  private void followConstant(Object constant) {
    if (constant instanceof String text) {
      mentions.add(text.replace('.', '/'));
    } else if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
      mentions.add(type.getInternalName());
    } else if (constant instanceof Handle handle) {
      use(handle.getOwner(), handle.getName(), handle.getDesc());
    } else if (constant instanceof ConstantDynamic) {
      reflects = true;
    }
  }

  private void use(String owner, String name, String descriptor) {
    reflects |= REFLECTION.contains(owner + "." + name);
    initialize(owner);
    boolean instantiates = name.equals("<init>");
    for (ClassNode node : withSupertypes(owner)) {
      for (MethodNode method : node.methods) {
        boolean named = method.name.equals(name) && method.desc.equals(descriptor);
        if ((method.access & Opcodes.ACC_ABSTRACT) != 0) {
          abstractCalls.addAll(named ? Set.of(name) : Set.of());
        } else if (named || (instantiates && isVirtual(method))) {
          implemented.add(method.name);
          call(method);
        }
      }
    }
  }

  private static boolean isVirtual(MethodNode method) {
    return (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
        && !method.name.equals("<init>");
  }

  private void initialize(String name) {
    mentions.add(name);
    if (initialized.add(name)) {
      for (ClassNode node : withSupertypes(name)) {
        node.methods.stream()
            .filter(m -> ClassScan.isInitializer(m.name, m.desc))
            .forEach(this::call);
      }
    }
  }

  private void call(MethodNode method) {
    if (called.add(method)) {
      pending.add(method);
    }
  }

  private List<ClassNode> withSupertypes(String start) {
    List<ClassNode> nodes = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> names = new ArrayDeque<>(List.of(start));
    for (String name = names.poll(); name != null; name = names.poll()) {
      for (ClassNode node :
          seen.add(name) ? classes.computeIfAbsent(name, parser) : List.<ClassNode>of()) {
        nodes.add(node);
        names.addAll(node.interfaces);
        names.addAll(node.superName == null ? List.of() : List.of(node.superName));
      }
    }
    return nodes;
  }
}
