package io.github.rodata.javac.lowered;

import static java.util.Objects.requireNonNull;

import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.ListBuffer;
import io.github.rodata.javac.code.MethodCode;
import io.github.rodata.javac.split.Splitter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a class that may be over a limit, changing as little as it can. javac goes first, and
 * keeps every method that fits. Only if the pool overflows do constants go to tables: first those
 * of the split methods, then all.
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
  private final KeptNames names = new KeptNames();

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

  /** Returns the class file and those that it needs, by path. */
  Map<String, byte[]> compile(int methodLimit) throws Refusal {
    Map<String, byte[]> files = fit(methodLimit);
    if (files == null && names.release()) {
      files = fit(methodLimit);
    }
    if (files == null) {
      throw new Refusal(
          tree,
          "too many constants, even with the strings and numbers of its code in tables: the"
              + " fields, methods and classes that this class declares or names need more than"
              + " 65,535 pool entries, so divide it into several classes");
    }
    return files;
  }

  /** Returns whether the pool had no room for the strings that could be names. */
  boolean movedNames() {
    return names.released();
  }

  private @Nullable Map<String, byte[]> fit(int methodLimit) throws Refusal {
    // Pieces take pool entries too. If they are too many, fewer and larger ones may fit.
    for (int limit = methodLimit; ; limit = Math.min(4 * limit, Backend.MAX_SIZE)) {
      for (Tables tables : Tables.values()) {
        if (attempt(limit, tables) instanceof Splitter.Written written) {
          return written.files();
        }
        if (names.overflowPool()) {
          return null;
        }
      }
      if (limit == Backend.MAX_SIZE) {
        return null;
      }
    }
  }

  private Splitter.Outcome attempt(int limit, Tables tables) throws Refusal {
    Settings settings =
        Settings.of(context, Math.max(limit, MIN_PIECE), tables != Tables.NONE, names);
    Map<JCMethodDecl, MethodCode> bodies = new LinkedHashMap<>();
    untouched
        .sizes()
        .forEach(
            (method, size) -> {
              boolean ours = size > limit || generateAll;
              if (method.body != null
                  && !unsplittable.contains(method)
                  && (ours || tables == Tables.FOR_ALL_METHODS)) {
                MethodCode body = Generator.generate(method, symbols, settings, unit.lineMap);
                if (ours || body.hasConstants()) {
                  bodies.put(method, body);
                }
              }
            });
    if (names.overflowPool()) {
      return new Splitter.PoolFull();
    }
    byte[] skeleton = bodies.isEmpty() ? untouched.classFile() : skeleton(bodies.keySet());
    if (skeleton == null) {
      return new Splitter.PoolFull();
    }
    if (bodies.isEmpty()) {
      String name = tree.sym.flatName().toString().replace('.', '/');
      return new Splitter.Written(Map.of(name + ".class", skeleton));
    }
    Splitter.Outcome outcome =
        Splitter.complete(
            skeleton, List.copyOf(bodies.values()), settings.methodLimit(), settings.sparePool());
    if (outcome instanceof Splitter.MethodFull full) {
      giveUp(bodies, full.body());
      return attempt(limit, tables);
    }
    return outcome;
  }

  private byte @Nullable [] skeleton(Set<JCMethodDecl> leftOut) throws Refusal {
    ListBuffer<JCTree> members = new ListBuffer<>();
    members.addAll(constantFields);
    members.addAll(untouched.sizes().keySet());
    tree.defs = members.toList();
    return backend.run(tree, unit, leftOut).classFile();
  }

  private void giveUp(Map<JCMethodDecl, MethodCode> bodies, MethodCode body) throws Refusal {
    for (Map.Entry<JCMethodDecl, MethodCode> entry : bodies.entrySet()) {
      JCMethodDecl method = entry.getKey();
      if (entry.getValue().name().equals(body.name())
          && entry.getValue().descriptor().equals(body.descriptor())) {
        if (requireNonNull(untouched.sizes().get(method)) > Backend.MAX_SIZE) {
          throw new Refusal(method, whyTooLarge(body));
        }
        unsplittable.add(method);
      }
    }
  }

  private static String whyTooLarge(MethodCode body) {
    if (body.isClassInitializer()) {
      return "code too large, even when split: only a class's initializer may assign its static"
          + " final fields and enum constants, and it has room for about 10,900, so move some to"
          + " another class";
    }
    if (body.isConstructor()) {
      return "code too large, even when split: only a constructor may assign final fields, and it"
          + " has room for about 8,100, so move some to another class or remove their final";
    }
    return "code too large, even when split: one method must take and release the locks of all its"
        + " long synchronized statements, so move some of them to other methods";
  }
}
