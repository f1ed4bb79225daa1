package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What crosses the edge of a region.
 *
 * @param floor how many operands the region leaves untouched, on the caller's stack
 * @param hasReceiver whether the piece is an instance method
 * @param catchesOuter whether an outer handler reads a variable that the region changes, or is what
 *     it jumps to by throwing. The piece must then catch for it, and hand the exception over by an
 *     exit.
 * @param exits a return first, if there is one
 */
record Boundary(
    Region region,
    int floor,
    boolean hasReceiver,
    boolean catchesOuter,
    List<Exit> exits,
    List<Variable> written) {

  /** Returns null if the region cannot become a method. */
  static @Nullable Boundary of(Graph graph, Region region) {
    Boundary plain = of(graph, region, false);
    if (plain == null || !plain.catchesOuter) {
      return plain;
    }
    // Where a handler starts by dropping its exception, the piece can do that, and carry one value
    // less.
    List<Node> dropping =
        Region.choices(region.outer()).stream()
            .distinct()
            .filter(handler -> dropsException(handler) && !region.nodes().contains(handler))
            .toList();
    List<Node> nodes = Stream.concat(region.nodes().stream(), dropping.stream()).toList();
    Boundary wider =
        dropping.isEmpty()
            ? null
            : of(graph, new Region(nodes, region.outer(), region.freed()), true);
    return wider != null ? wider : plain;
  }

  private static boolean dropsException(Node handler) {
    return !handler.pinned
        && (handler.opcode == Opcodes.POP
            || (handler.opcode == Opcodes.ASTORE
                && !requireNonNull(handler.next).isLive(requireNonNull(handler.variable))));
  }

  private static @Nullable Boundary of(Graph graph, Region region, boolean mustCatch) {
    Node entry = region.entry();
    Set<Node> inside = new HashSet<>(region.nodes());
    int floor = entry.depth();
    Set<Variable> written = new TreeSet<>(Variable.BY_SLOT);
    for (Node node : region.nodes()) {
      List<Node> handlers = Region.innerHandlers(node, region.outer());
      if (handlers == null
          || !inside.containsAll(handlers)
          || breaksLocks(graph, node, region)
          || Region.leavesStaleCopy(node, entry, region.outer())) {
        return null;
      }
      floor = handlers.isEmpty() ? Math.min(floor, node.floor()) : 0;
      if (node.written() != null) {
        written.add(node.written());
      }
    }
    // The caller lets go of these for the time of the call, so they come back by every exit.
    IntMap<Variable> references = IntMap.empty();
    for (Variable variable : written) {
      references =
          references.with(variable.key(), variable.kind() == Kind.REFERENCE ? variable : null);
    }
    Map<Node, IntMap<Variable>> changed = changedOnTheWay(region, inside, references);
    List<Node> outerHandlers =
        Region.choices(region.outer()).stream().filter(changed::containsKey).toList();
    boolean catchesOuter =
        mustCatch
            || outerHandlers.stream().anyMatch(handler -> !leaving(handler, changed).isEmpty())
            || (floor == 0
                && region.nodes().stream()
                    .anyMatch(node -> Region.jumpsByThrowing(node, graph.nodes(), region.outer())));
    Set<Node> targets = new LinkedHashSet<>();
    region.nodes().forEach(node -> node.forEachSuccessor(targets::add));
    if (catchesOuter) {
      targets.addAll(outerHandlers);
    }
    targets.removeIf(inside::contains);
    if ((catchesOuter && floor > 0)
        || entry.bundled
        || targets.stream()
            .anyMatch(target -> target.bundled || !Objects.equals(target.lock(), entry.lock()))) {
      return null;
    }
    List<Exit> exits = new ArrayList<>();
    if (region.nodes().stream().anyMatch(Node::isReturn)) {
      Type result = Type.getReturnType(graph.method().desc);
      List<Value> value = result.getSort() == Type.VOID ? List.of() : List.of(Value.of(result));
      exits.add(new Exit(null, value, List.of()));
    }
    for (Node target : targets) {
      exits.add(new Exit(target, target.frame().stack().from(floor), leaving(target, changed)));
    }
    boolean hasReceiver = graph.hasReceiver() && !entry.isBeforeConstruction();
    return new Boundary(region, floor, hasReceiver, catchesOuter, exits, List.copyOf(written));
  }

  /** A piece must release every lock that it takes, and no other. */
  private static boolean breaksLocks(Graph graph, Node node, Region region) {
    boolean holdsOwnLock = !Objects.equals(node.lock(), region.entry().lock());
    if (node.opcode == Opcodes.MONITORENTER || node.opcode == Opcodes.MONITOREXIT) {
      if (!graph.locksNest() || (node.opcode == Opcodes.MONITOREXIT && !holdsOwnLock)) {
        return true;
      }
    }
    if (!holdsOwnLock || !node.canThrow()) {
      return false;
    }
    int inner = Catch.list(node.catches).size() - Catch.list(region.outer()).size();
    return Catch.list(node.catches).stream().limit(inner).noneMatch(Catch::catchesAll);
  }

  /** Returns what may have been written on the way to each node in the region or just outside. */
  private static Map<Node, IntMap<Variable>> changedOnTheWay(
      Region region, Set<Node> inside, IntMap<Variable> atEntry) {
    Map<Node, IntMap<Variable>> changed = new HashMap<>();
    Queue<Node> pending = new PriorityQueue<>(Comparator.comparingInt(node -> node.index()));
    BiConsumer<Node, IntMap<Variable>> arrive =
        (node, variables) -> {
          IntMap<Variable> before = changed.get(node);
          IntMap<Variable> after = before == null ? variables : before.union(variables);
          if (before == null || after.size() > before.size()) {
            changed.put(node, after);
            if (inside.contains(node)) {
              pending.add(node);
            }
          }
        };
    arrive.accept(region.entry(), atEntry);
    while (!pending.isEmpty()) {
      Node node = pending.remove();
      IntMap<Variable> before = requireNonNull(changed.get(node));
      Variable variable = node.written();
      IntMap<Variable> after = variable == null ? before : before.with(variable.key(), variable);
      node.forEachSuccessor(successor -> arrive.accept(successor, after));
      for (Catch each = node.catches; each != null; each = each.next()) {
        arrive.accept(each.handler(), before);
      }
    }
    return changed;
  }

  /** References come first, because a result needs no cast where a carried value does. */
  private static List<Variable> leaving(Node target, Map<Node, IntMap<Variable>> changed) {
    return requireNonNull(changed.get(target)).values().stream()
        .filter(target::isLive)
        .sorted(
            Comparator.comparing((Variable each) -> target.frame().typeOf(each).isNull())
                .thenComparing(each -> each.kind() != Kind.REFERENCE)
                .thenComparing(Variable.BY_SLOT))
        .toList();
  }

  /** Returns the operands that the region takes from the caller's stack. */
  List<Value> operands() {
    return region.entry().frame().stack().from(floor);
  }
}
