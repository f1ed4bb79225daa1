package io.github.rodata.javac.lowered;

import static java.util.Objects.requireNonNull;

import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.ListBuffer;
import io.github.rodata.emitter.fit.ClassDraft;
import io.github.rodata.emitter.fit.Fitted;
import io.github.rodata.emitter.fit.Fitting;
import io.github.rodata.emitter.fit.Unfit;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Obstacle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Compiles a class that may be over a limit. javac goes first, and keeps every method that fits.
 * The others are generated here, and the engine makes the class fit.
 */
final class LargeClass {

  /** A limit that cannot be lifted. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient JCTree position;

    Refusal(JCTree position, String message) {
      super(message, null, false, false);
      this.position = position;
    }
  }

  private final Context context;
  private final Backend backend;
  private final JCClassDecl tree;
  private final JCCompilationUnit unit;
  private final Symbols symbols;
  private final List<JCTree> constantFields;
  private final Backend.Result untouched;
  private final boolean generateAll;
  private final Map<String, JCMethodDecl> generated = new HashMap<>();

  /**
   * The methods that javac can compile and that would outgrow the class file if they were split.
   */
  private final Set<JCMethodDecl> unsplittable = new HashSet<>();

  LargeClass(
      Context context,
      Backend backend,
      JCClassDecl tree,
      JCCompilationUnit unit,
      boolean generateAll) {
    this.generateAll = generateAll;
    this.context = context;
    this.backend = backend;
    this.tree = tree;
    this.unit = unit;
    symbols = new Symbols(context, tree.sym);
    constantFields = tree.defs.stream().filter(LargeClass::isConstantField).toList();
    untouched = backend.run(tree, unit, Set.of());
  }

  private static boolean isConstantField(JCTree member) {
    return member instanceof JCVariableDecl field
        && Generator.isStatic(field.sym)
        && field.sym.getConstValue() != null;
  }

  Fitted compile(int methodLimit) {
    try {
      return new Fitting(methodLimit, true, name -> List.of()).fit(this::draft);
    } catch (Unfit e) {
      JCMethodDecl method = generated.get(e.member());
      if (method == null) {
        throw new Refusal(tree, String.valueOf(e.getMessage()));
      } else if (Obstacle.INVALID.explanation().equals(e.getMessage())) {
        throw new IllegalStateException("invalid code for " + method.name);
      } else if (requireNonNull(untouched.sizes().get(method)) > JvmLimits.CODE_BYTES) {
        throw new Refusal(method, "code too large, even when split: " + e.getMessage());
      }
      unsplittable.add(method);
      return compile(methodLimit);
    }
  }

  private @Nullable ClassDraft draft(int limit, ClassDraft.Relief relief) {
    Generation generation = Generation.of(context, relief != ClassDraft.Relief.NONE);
    Map<String, MethodNode> bodies = new HashMap<>();
    generated.clear();
    untouched
        .sizes()
        .forEach(
            (method, size) -> {
              boolean oversized = size > limit || generateAll;
              if (method.body != null
                  && !unsplittable.contains(method)
                  && (oversized || relief == ClassDraft.Relief.ALL_METHODS)) {
                MethodNode body = Generator.generate(method, symbols, generation, unit.lineMap);
                if (oversized
                    || Stream.of(body.instructions.toArray()).anyMatch(LargeClass::loadsData)) {
                  String key = method.name + symbols.type(method.sym).getDescriptor();
                  generated.put(key, method);
                  bodies.put(key, body);
                }
              }
            });
    // Where javac could write the class, its own order of the pool and of member classes stays.
    byte[] base = untouched.classFile();
    if (!bodies.isEmpty() && (base == null || relief != ClassDraft.Relief.NONE)) {
      base = skeleton(Set.copyOf(generated.values()));
    }
    return base == null ? null : draft(new ClassReader(base), bodies);
  }

  private static boolean loadsData(AbstractInsnNode insn) {
    return insn instanceof LdcInsnNode load
        && (load.cst instanceof String || load.cst instanceof Number);
  }

  /** The pool keeps its order, from which HotSpot takes the order of reflected methods. */
  private ClassDraft draft(ClassReader base, Map<String, MethodNode> bodies) {
    ClassNode type = new ClassNode();
    base.accept(type, 0);
    List<MethodNode> open =
        type.methods.stream()
            .filter(method -> bodies.containsKey(method.name + method.desc))
            .toList();
    for (MethodNode method : open) {
      MethodNode body = requireNonNull(bodies.get(method.name + method.desc));
      method.instructions = body.instructions;
      method.tryCatchBlocks = body.tryCatchBlocks;
      method.localVariables = body.localVariables;
      // These describe javac's code.
      method.visibleLocalVariableAnnotations = null;
      method.invisibleLocalVariableAnnotations = null;
      method.attrs = null;
    }
    return new ClassDraft(
        type, open, true, out -> base.accept(out, 0), () -> new ClassWriter(base, 0), 0, symbols);
  }

  /** Returns the class file that javac wrote, if it fits as it is. */
  byte @Nullable [] asItIs(int methodLimit) {
    boolean fits =
        !generateAll && untouched.sizes().values().stream().allMatch(size -> size <= methodLimit);
    return fits ? untouched.classFile() : null;
  }

  private byte @Nullable [] skeleton(Set<JCMethodDecl> leftOut) {
    ListBuffer<JCTree> members = new ListBuffer<>();
    members.addAll(constantFields);
    members.addAll(untouched.sizes().keySet());
    tree.defs = members.toList();
    return backend.run(tree, unit, leftOut).classFile();
  }
}
