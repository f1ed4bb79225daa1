package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Instructions that can be reached from the first of them. Outlining copies them, so it stays right
 * even where other edges lead in: the caller then keeps what those edges reach.
 *
 * @param nodes the entry, and then the others in their order
 * @param outer the handlers around it all, which stay in the caller
 * @param freed about how many bytes the caller loses with them
 */
record Region(List<Node> nodes, @Nullable Catch outer, int freed) {
  Node entry() {
    return nodes.get(0);
  }

  /**
   * Returns the handlers that a region needs inside it in order to have this node, or null if the
   * node is not under the outer ones. An instruction that cannot throw may lack some of those.
   */
  static @Nullable List<Node> innerHandlers(Node node, @Nullable Catch outer) {
    if (Objects.equals(node.catches, outer)) {
      return List.of();
    }
    List<Node> inner = new ArrayList<>();
    for (Catch each = node.catches; each != null; each = each.next()) {
      inner.add(each.handler());
      if (Objects.equals(each.next(), outer)) {
        return inner;
      }
    }
    boolean fewer = node.catches == null || Catch.list(outer).contains(node.catches);
    return fewer && !node.canThrow() ? List.of() : null;
  }

  /**
   * Returns whether a node overwrites a reference that the caller would have to keep, for the
   * handler that reads it if the call overflows the stack. Its object could then not be freed.
   */
  static boolean leavesStaleCopy(Node node, Node entry, @Nullable Catch outer) {
    Node handler = node.opcode == Opcodes.ASTORE ? Catch.onOverflow(outer) : null;
    return handler != null
        && handler.isLive(requireNonNull(node.variable))
        && !entry.frame().typeOf(node.variable).isNull();
  }

  /**
   * Returns whether a node throws for the method's own handler, as a way to jump. That is cheap
   * within one frame, and takes microseconds across two.
   */
  static boolean jumpsByThrowing(Node node, List<Node> nodes, @Nullable Catch outer) {
    if (node.opcode != Opcodes.ATHROW || outer == null) {
      return false;
    }
    int source = nodes.get(node.index() - 1).opcode;
    String thrown = node.frame().stack().peek(0).type().getInternalName();
    return source == Opcodes.GETSTATIC
        || source == Opcodes.GETFIELD
        || Catch.list(outer).stream()
            .anyMatch(
                row -> thrown.equals(row.source().type) && !thrown.equals("java/lang/Throwable"));
  }

  /** Returns the handlers that can be chosen, which are none after one that catches all. */
  static List<Node> choices(@Nullable Catch first) {
    List<Catch> all = Catch.list(first);
    long typed = all.stream().takeWhile(each -> !each.catchesAll()).count();
    return all.stream().limit(typed + 1).map(Catch::handler).toList();
  }

  static boolean isHandlerOf(@Nullable Catch outer, Node node) {
    for (Catch each = outer; each != null; each = each.next()) {
      if (each.handler().equals(node)) {
        return true;
      }
    }
    return false;
  }
}
