package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives unrelated uses of one slot for references a slot each. The verifier of old class files
 * loads the classes that meet in a slot, even in a dead one. Moving code changes which dead values
 * meet, so none may share a slot.
 */
final class Webs {
  /** Stores and loads that pass values to one another, as a set of a union-find. */
  private static final class Web {
    private Web parent = this;
    @Nullable Variable variable;

    Web root() {
      while (!parent.equals(parent.parent)) {
        parent = parent.parent;
      }
      return parent;
    }
  }

  private final Map<Node, IntMap<Web>> before = new HashMap<>();
  private final Map<Node, Web> used = new HashMap<>();
  private final Deque<Node> pending = new ArrayDeque<>();

  private Webs() {}

  /** Takes a graph whose live variables are known, and leaves them to be found again. */
  static void separate(Graph graph) {
    Webs webs = new Webs();
    IntMap<Web> given = IntMap.empty();
    for (Variable parameter : graph.parameters().keySet()) {
      given = given.with(parameter.slot(), new Web());
    }
    webs.arrive(graph.entry(), given);
    while (!webs.pending.isEmpty()) {
      webs.leave(webs.pending.pop());
    }
    Set<Variable> taken = new HashSet<>(graph.parameters().keySet());
    for (Variable parameter : taken) {
      requireNonNull(given.get(parameter.slot())).root().variable = parameter;
    }
    for (Node node : graph.nodes()) {
      Web web = webs.used.get(node);
      Variable old = node.variable;
      // A store over "this" must go on freeing it.
      if (web != null && old != null && !(graph.hasReceiver() && old.slot() == 0)) {
        Web root = web.root();
        if (root.variable == null) {
          root.variable = taken.add(old) ? old : graph.newVariable(Kind.REFERENCE);
          graph.origin.formerSlots.put(root.variable, old.slot());
        }
        node.variable = root.variable;
      }
    }
  }

  private void leave(Node node) {
    IntMap<Web> webs = requireNonNull(before.get(node));
    for (Catch each = node.catches; each != null; each = each.next()) {
      arrive(each.handler(), webs);
    }
    Variable variable = node.variable;
    if (variable != null && variable.kind() == Kind.REFERENCE) {
      webs = node.isStore() ? webs.with(variable.slot(), new Web()) : webs;
      used.put(node, webOf(webs, variable));
    }
    IntMap<Web> after = webs;
    node.forEachSuccessor(successor -> arrive(successor, after));
  }

  private static Web webOf(IntMap<Web> webs, Variable variable) {
    Web web = webs.get(variable.slot());
    if (web == null) {
      throw new Unsplittable(Obstacle.INVALID);
    }
    return web;
  }

  private void arrive(Node node, IntMap<Web> webs) {
    IntMap<Web> known = before.putIfAbsent(node, webs);
    if (known == null) {
      pending.push(node);
      return;
    }
    for (Variable variable : known.equals(webs) ? List.<Variable>of() : node.live.values()) {
      if (variable.kind() == Kind.REFERENCE) {
        webOf(webs, variable).root().parent = webOf(known, variable).root();
      }
    }
  }
}
