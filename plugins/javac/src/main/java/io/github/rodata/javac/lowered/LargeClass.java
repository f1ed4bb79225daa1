package io.github.rodata.javac.lowered;

import static java.util.Objects.requireNonNull;

import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.ListBuffer;
import io.github.rodata.emitter.RelocatableNames;
import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Pools;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Compiles a class that may be over a limit, changing as little as it can. javac goes first, and
 * keeps every method that fits. Only if the pool overflows do constants go to tables: first those
 * of the split methods, then all. If even that fails, pieces move to companion classes.
 */
final class LargeClass {
  /** Below this size a method would hold nothing but the code that enters and leaves it. */
  private static final int MIN_PIECE = 64;

  private enum Tables {
    NONE,
    FOR_SPLIT_METHODS,
    FOR_ALL_METHODS
  }

  /** A limit that cannot be lifted. */
  static final class Refusal extends Exception {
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
  private RelocatableNames names = new RelocatableNames();

  /**
   * The methods that javac can compile and that would outgrow the class file if they were split.
   */
  private final Set<JCMethodDecl> unsplittable = new HashSet<>();

  LargeClass(
      Context context,
      Backend backend,
      JCClassDecl tree,
      JCCompilationUnit unit,
      boolean generateAll)
      throws Refusal {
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

  Completion.Written compile(int methodLimit) throws Refusal {
    Completion.Written written = fit(methodLimit, false);
    if (written == null && names.release()) {
      written = fit(methodLimit, false);
    }
    if (written == null) {
      // This comes last, since code can tell which class calls it.
      names = new RelocatableNames();
      written = fit(methodLimit, true);
    }
    if (written == null) {
      throw new Refusal(
          tree,
          "too many constants, even with the strings and numbers of its code in tables: the"
              + " fields, methods and classes that this class declares or names need more than"
              + " 65,535 pool entries, so divide it into several classes");
    }
    return written;
  }

  /** Returns whether the pool had no room for the strings that could be names. */
  boolean movedNames() {
    return names.released();
  }

  private Completion.@Nullable Written fit(int methodLimit, boolean companions) throws Refusal {
    // Pieces take pool entries too. If they are too many, fewer and larger ones may fit.
    for (int limit = methodLimit; ; limit = Math.min(4 * limit, Backend.MAX_SIZE)) {
      for (Tables tables : Tables.values()) {
        if (attempt(limit, tables, companions) instanceof Completion.Written written) {
          return written;
        }
        if (!companions && names.overflowPool()) {
          return null;
        }
      }
      if (limit == Backend.MAX_SIZE) {
        return null;
      }
    }
  }

  private Completion.Outcome attempt(int limit, Tables tables, boolean companions) throws Refusal {
    String name = tree.sym.flatName().toString().replace('.', '/');
    Generation generation = Generation.of(context, name, tables != Tables.NONE, names);
    Map<String, JCMethodDecl> methods = new HashMap<>();
    Map<String, MethodNode> bodies = new LinkedHashMap<>();
    untouched
        .sizes()
        .forEach(
            (method, size) -> {
              boolean ours = size > limit || generateAll;
              if (method.body != null
                  && !unsplittable.contains(method)
                  && (ours || tables == Tables.FOR_ALL_METHODS)) {
                int lifted = generation.data().arrays();
                MethodNode body = Generator.generate(method, symbols, generation, unit.lineMap);
                if (ours || generation.data().arrays() > lifted || hasConstants(body)) {
                  String key = method.name + symbols.type(method.sym).getDescriptor();
                  methods.put(key, method);
                  bodies.put(key, body);
                }
              }
            });
    if (tables != Tables.NONE) {
      if (untouched.classFile() != null && bodies.values().stream().noneMatch(this::hasConstants)) {
        return new Completion.PoolFull();
      }
      Pools.tabulate(bodies.values(), names::keeps, generation.data()::table);
    }
    // Where javac could write the class, its own order of the pool and of member classes stays.
    byte[] base = untouched.classFile();
    if (!bodies.isEmpty() && (base == null || tables != Tables.NONE)) {
      base = skeleton(Set.copyOf(methods.values()));
    }
    if (base == null) {
      return new Completion.PoolFull();
    } else if (bodies.isEmpty()) {
      return new Completion.Written(Map.of(name + ".class", base), Map.of());
    }
    Completion.Outcome outcome =
        Completion.complete(base, bodies, Math.max(limit, MIN_PIECE), symbols, companions);
    if (outcome instanceof Completion.MethodFull full) {
      giveUp(requireNonNull(methods.get(full.method())), full.obstacle());
      return attempt(limit, tables, companions);
    } else if (outcome instanceof Completion.Written written) {
      Map<String, byte[]> files = generation.data().files();
      files.putAll(written.files());
      return new Completion.Written(files, written.splits());
    }
    return outcome;
  }

  private boolean hasConstants(MethodNode body) {
    return Stream.of(body.instructions.toArray())
        .anyMatch(
            insn ->
                insn instanceof LdcInsnNode load
                    && (load.cst instanceof String || load.cst instanceof Number)
                    && !names.keeps(load.cst));
  }

  private byte @Nullable [] skeleton(Set<JCMethodDecl> leftOut) throws Refusal {
    ListBuffer<JCTree> members = new ListBuffer<>();
    members.addAll(constantFields);
    members.addAll(untouched.sizes().keySet());
    tree.defs = members.toList();
    return backend.run(tree, unit, leftOut).classFile();
  }

  private void giveUp(JCMethodDecl method, Obstacle obstacle) throws Refusal {
    if (obstacle == Obstacle.INVALID) {
      throw new IllegalStateException("invalid code for " + method.name);
    } else if (requireNonNull(untouched.sizes().get(method)) > Backend.MAX_SIZE) {
      throw new Refusal(method, "code too large, even when split: " + obstacle.explanation());
    }
    unsplittable.add(method);
  }
}
