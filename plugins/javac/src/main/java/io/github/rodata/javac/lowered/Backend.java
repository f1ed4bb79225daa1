package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Attribute;
import com.sun.tools.javac.code.TargetType;
import com.sun.tools.javac.code.TypeAnnotationPosition;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.jvm.ClassWriter;
import com.sun.tools.javac.jvm.Gen;
import com.sun.tools.javac.jvm.StringConcat;
import com.sun.tools.javac.tree.JCTree.JCBlock;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCExpressionStatement;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.Log;
import io.github.rodata.splitter.JvmLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs javac's own code generator and class writer, and lets them fail quietly at a limit. Each run
 * has new ones, because a class that fails leaves its constants in their pool.
 */
final class Backend {
  /** The limit of both a method's bytes and a pool's entries. */

  /**
   * @param classFile the bytes that javac gives the class, or null if it is over a limit
   * @param sizes every method, with the initializers in their places, and the size of its code
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Result(byte @Nullable [] classFile, Map<JCMethodDecl, Integer> sizes) {}

  private final Context context;
  private final Log log;

  Backend(Context context) {
    this.context = context;
    log = new LimitsUnlogged(new Fork(context, null), Log.instance(context));
  }

  /** Generates a class, with no code for the methods that are left out, and empties its tree. */
  Result run(JCClassDecl tree, JCCompilationUnit unit, Set<JCMethodDecl> leftOut) {
    Context fork = new Fork(context, log);
    Measuring gen = new Measuring(fork, leftOut);
    log.useSource(unit.sourcefile);
    try {
      if (!gen.genClass(Enter.instance(context).getTopLevelEnv(unit), tree)) {
        return new Result(null, gen.sizes);
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      ClassWriter.instance(fork).writeClassFile(out, tree.sym);
      return new Result(out.toByteArray(), gen.sizes);
    } catch (ClassWriter.PoolOverflow e) {
      return new Result(null, gen.sizes);
    } catch (ClassWriter.StringOverflow e) {
      throw new LargeClass.Refusal(
          tree,
          "the name or signature that starts with \""
              + e.value.substring(0, 60)
              + "\" takes more than 65,535 bytes and cannot be lifted, because the JVM reads it"
              + " from the constant pool: use fewer or shorter names in its declaration");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      gen.sizes.keySet().forEach(method -> method.sym.code = null);
      forgetPlaces(gen.sizes.keySet());
    }
  }

  /** javac notes in a variable's type annotations where it is in the code, and can do so once. */
  private static void forgetPlaces(Set<JCMethodDecl> methods) {
    for (JCMethodDecl method : methods) {
      for (Attribute.TypeCompound annotation : method.sym.getRawTypeAttributes()) {
        TypeAnnotationPosition place = annotation.position;
        if (place != null && place.type == TargetType.EXCEPTION_PARAMETER) {
          annotation.position =
              TypeAnnotationPosition.exceptionParameter(place.location, place.onLambda, place.pos);
        } else if (place != null && place.lvarOffset != null) {
          place.lvarOffset = new int[0];
          place.lvarLength = new int[0];
          place.lvarIndex = new int[0];
        }
      }
    }
  }

  /** The compilation's components, except those that hold a pool, and with another log. */
  private static final class Fork extends Context {
    private final Context shared;
    private final @Nullable Log log;

    Fork(Context shared, @Nullable Log log) {
      this.shared = shared;
      this.log = log;
    }

    @Override
    @SuppressWarnings("unchecked") // A log stands in for a log.
    public <T> @Nullable T get(Key<T> key) {
      T own = super.get(key);
      if (own != null) {
        return own;
      }
      T found = shared.get(key);
      if (found instanceof Gen || found instanceof ClassWriter || found instanceof StringConcat) {
        return null;
      }
      return found instanceof Log ? (T) log : found;
    }

    @Override
    public <T> T get(Class<T> type) {
      return shared.get(type);
    }
  }

  private static final class LimitsUnlogged extends Log {
    private static final Set<String> LIFTED =
        Set.of(
            "compiler.err.limit.code",
            "compiler.err.limit.code.too.large.for.try.stmt",
            "compiler.err.limit.pool");

    private final Log real;

    LimitsUnlogged(Context context, Log real) {
      super(context);
      this.real = real;
    }

    @Override
    public void report(JCDiagnostic diagnostic) {
      if (!LIFTED.contains(diagnostic.getCode())) {
        real.report(diagnostic);
      }
    }
  }

  private static final class Measuring extends Gen {
    private final Set<JCMethodDecl> leftOut;
    private final Map<JCMethodDecl, Integer> sizes = new LinkedHashMap<>();

    Measuring(Context context, Set<JCMethodDecl> leftOut) {
      super(context);
      this.leftOut = leftOut;
    }

    @Override
    public void visitMethodDef(JCMethodDecl tree) {
      JCBlock body = tree.body;
      if (leftOut.contains(tree)) {
        tree.body = null;
      }
      super.visitMethodDef(tree);
      tree.body = body;
      sizes.put(tree, tree.sym.code == null ? 0 : tree.sym.code.cp);
    }

    /** In an initializer javac looks through all fields for each call, so it pays to stop early. */
    @Override
    public void visitExec(JCExpressionStatement tree) {
      if (getCode().cp < JvmLimits.CODE_BYTES + 100) {
        super.visitExec(tree);
      }
    }
  }
}
