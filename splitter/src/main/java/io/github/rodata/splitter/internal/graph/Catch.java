package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * A handler of exceptions, and through {@code next} all that are tried after it.
 *
 * @param source its row in the exception table, which has the type and any annotations
 */
public record Catch(TryCatchBlockNode source, Node handler, @Nullable Catch next) {
  private static final Set<String> ABOVE_OVERFLOW =
      Set.of(
          "java/lang/Throwable",
          "java/lang/Error",
          "java/lang/VirtualMachineError",
          "java/lang/StackOverflowError");

  /** Returns the handler that an overflow of the stack reaches, if there is one. */
  public static @Nullable Node onOverflow(@Nullable Catch first) {
    for (Catch each = first; each != null; each = each.next) {
      if (each.catchesAll() || ABOVE_OVERFLOW.contains(each.source.type)) {
        return each.handler;
      }
    }
    return null;
  }

  /** Returns a handler for everything. */
  public static Catch any(Node handler, @Nullable Catch next) {
    return new Catch(new TryCatchBlockNode(null, null, null, null), handler, next);
  }

  public boolean catchesAll() {
    return source.type == null;
  }

  Value exception() {
    return catchesAll() ? Value.THROWABLE : Value.ofClass(source.type);
  }

  static int count(@Nullable Catch first) {
    return first == null ? 0 : 1 + count(first.next);
  }

  public static List<Catch> list(@Nullable Catch first) {
    List<Catch> all = new ArrayList<>();
    for (Catch each = first; each != null; each = each.next) {
      all.add(each);
    }
    return all;
  }

  /** Returns the same rows with other handlers. A row goes if it gets none. */
  public static @Nullable Catch redirect(
      @Nullable Catch first, Function<Node, @Nullable Node> handlers) {
    if (first == null) {
      return null;
    }
    Node handler = handlers.apply(first.handler);
    Catch rest = redirect(first.next, handlers);
    return handler == null ? rest : new Catch(first.source, handler, rest);
  }
}
