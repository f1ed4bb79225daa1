package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import java.lang.module.ModuleFinder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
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
 * Follows the calls of some classes' initializers, to learn whether they could read a constant
 * field of another class (rule R2).
 *
 * <p>Every method of a class that they instantiate counts as called, which covers virtual calls and
 * callbacks from the JDK. An object that was made earlier may be of any class, so getting one
 * counts as reading everything, like all else that cannot be followed.
 */
public final class InitializerReach {
  private static final int MAX_METHODS = 5_000;

  /** These read a field, or run code, that no instruction names. */
  private static final Set<String> REFLECTION =
      Set.of(
          "java/io/ObjectInputStream.readObject",
          "java/lang/Class.getDeclaredField",
          "java/lang/Class.getDeclaredFields",
          "java/lang/Class.getField",
          "java/lang/Class.getFields",
          "java/lang/Class.forName",
          "java/lang/Class.newInstance",
          "java/lang/ClassLoader.loadClass",
          "java/lang/System.getLogger",
          "java/lang/System.getProperties",
          "java/lang/Thread.currentThread",
          "java/lang/invoke/MethodHandle.invoke",
          "java/lang/invoke/MethodHandle.invokeExact",
          "java/lang/invoke/MethodHandle.invokeWithArguments",
          "java/lang/invoke/MethodHandles$Lookup.findStaticGetter",
          "java/lang/invoke/MethodHandles$Lookup.findStaticVarHandle",
          "java/lang/reflect/Constructor.newInstance",
          "java/lang/reflect/Field.get",
          "java/lang/reflect/Method.invoke",
          "java/util/ResourceBundle.getBundle",
          "java/util/ServiceLoader.load",
          "java/util/ServiceLoader.loadInstalled");

  private static final Set<String> JDK_PACKAGES =
      ModuleFinder.ofSystem().findAll().stream()
          .flatMap(module -> module.descriptor().packages().stream())
          .collect(Collectors.toUnmodifiableSet());

  /** The rest of the JDK calls what a program has registered: handlers, drivers and providers. */
  private static final Pattern PLAIN_JDK =
      Pattern.compile(
          "java/(io|lang(/invoke|/ref|/reflect|/runtime)?|math|nio(/charset)?|text|time(/\\w+)?"
              + "|util(/concurrent(/\\w+)?|/function|/regex|/stream|/zip)?)/[^/]+");

  /** The descriptors of the fields that cannot lead to an object of the program's. */
  private static final Pattern PLAIN_DATA =
      Pattern.compile("\\[*(.|Ljava/lang/(String|StringBuffer|StringBuilder);)");

  private record Method(ClassNode owner, MethodNode code) {}

  private final Function<String, List<byte[]>> classFiles;
  private final Map<String, List<ClassNode>> classes = new HashMap<>();
  private final Set<String> initialized = new HashSet<>();
  private final Set<MethodNode> called = new HashSet<>();
  private final Deque<Method> pending = new ArrayDeque<>();
  private final SortedSet<String> missing = new TreeSet<>();
  private final Set<String> mentions = new HashSet<>();
  private boolean readsAnything;

  /** Takes a function from an internal name to the class files of that name. */
  public InitializerReach(List<String> start, Function<String, List<byte[]>> classFiles) {
    this.classFiles = classFiles;
    start.forEach(this::initialize);
    while (!pending.isEmpty() && !readsAnything && called.size() <= MAX_METHODS) {
      Method method = pending.remove();
      method.code.instructions.forEach(instruction -> follow(method, instruction));
    }
    readsAnything |= !pending.isEmpty();
    classes.clear();
    called.clear();
    pending.clear();
  }

  /** Returns whether the code that was found may read a field. */
  public boolean mayRead(String className, String fieldName) {
    return readsAnything || mentions.contains(className) || mentions.contains(fieldName);
  }

  /** Returns the classes whose code would run too, and that were not found or cannot be read. */
  public List<String> missing() {
    return List.copyOf(missing);
  }

  private void follow(Method method, AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      use(call.owner, call.name, call.desc);
    } else if (instruction instanceof FieldInsnNode field) {
      mentions.add(field.name);
      initialize(field.owner);
      readsAnything |= getsEarlierObject(method, field);
    } else if (instruction instanceof LdcInsnNode ldc) {
      followConstant(ldc.cst);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      followConstant(call.bsm);
      List.of(call.bsmArgs).forEach(this::followConstant);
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
      readsAnything = true;
    }
  }

  /** Only in its own initializer is a class sure to have nothing from earlier. */
  private static boolean getsEarlierObject(Method method, FieldInsnNode field) {
    boolean ownInitializer =
        ClassScan.isInitializer(method.code.name, method.code.desc)
            && field.owner.equals(method.owner.name)
            && method.owner.fields.stream().anyMatch(own -> own.name.equals(field.name));
    return field.getOpcode() == Opcodes.GETSTATIC
        && !ownInitializer
        && !isOutsideProgram(field.owner)
        && !PLAIN_DATA.matcher(field.desc).matches();
  }

  private void use(String owner, String name, String descriptor) {
    initialize(owner);
    boolean instantiates = name.equals("<init>");
    List<String> above = new ArrayList<>(List.of(owner));
    for (ClassNode node : withSupertypes(owner)) {
      above.add(Objects.requireNonNullElse(node.superName, owner));
      for (MethodNode method : node.methods) {
        boolean named = method.name.equals(name) && method.desc.equals(descriptor);
        if (named || (instantiates && isVirtual(method))) {
          call(node, method);
        }
      }
    }
    // A class of the program may inherit the method from the JDK.
    for (String type : above) {
      readsAnything |=
          REFLECTION.contains(type + "." + name)
              || (isJdk(type) && !PLAIN_JDK.matcher(type).matches());
    }
  }

  private static boolean isJdk(String name) {
    int slash = name.lastIndexOf('/');
    return name.startsWith("java/")
        || (slash > 0 && JDK_PACKAGES.contains(name.substring(0, slash).replace('/', '.')));
  }

  /** Holders and decoders use nothing of the program's (rule G4). */
  private static boolean isOutsideProgram(String name) {
    return name.startsWith("[") || GeneratedNames.isGeneratedClass(name) || isJdk(name);
  }

  private List<ClassNode> parse(String name) {
    if (isOutsideProgram(name)) {
      return List.of();
    }
    List<byte[]> copies = classFiles.apply(name);
    List<ClassNode> nodes =
        ClassFile.attempt(
            () ->
                copies.stream()
                    .map(copy -> new ClassFile(copy).parse(ClassReader.SKIP_DEBUG))
                    .toList(),
            List::of);
    if (nodes.isEmpty()) {
      missing.add(name);
    }
    return nodes;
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
            .forEach(method -> call(node, method));
      }
    }
  }

  private void call(ClassNode owner, MethodNode method) {
    if (called.add(method)) {
      pending.add(new Method(owner, method));
    }
  }

  private List<ClassNode> withSupertypes(String start) {
    List<ClassNode> nodes = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> names = new ArrayDeque<>(List.of(start));
    for (String name = names.poll(); name != null; name = names.poll()) {
      for (ClassNode node :
          seen.add(name) ? classes.computeIfAbsent(name, this::parse) : List.<ClassNode>of()) {
        nodes.add(node);
        names.addAll(node.interfaces);
        names.addAll(node.superName == null ? List.of() : List.of(node.superName));
      }
    }
    return nodes;
  }
}
