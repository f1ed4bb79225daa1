package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LdcInsnNode;

/**
 * How a piece tells its caller the exit that it took, and hands over that exit's values. It writes
 * the code for both ends.
 */
final class Results {
  private enum Channel {
    /** The value is null, and is made again. */
    NONE,
    RESULT,
    HIGH_HALF,
    LOW_HALF,
    CARRIER
  }

  private record Route(Value value, Channel channel, int index) {}

  private static final long LOW_BITS = 0xFFFF_FFFFL;

  private final Graph graph;
  private final SafeTypes types;
  private final Carriers carriers;
  private final List<List<Route>> routes = new ArrayList<>();
  private final boolean numbered;
  private final boolean packed;
  private final int mostCarried;

  Results(Graph graph, SafeTypes types, Carriers carriers, List<Exit> exits) {
    this.graph = graph;
    this.types = types;
    this.carriers = carriers;
    numbered = exits.size() > 1;
    exits.forEach(exit -> routes.add(route(exit.values(), numbered)));
    mostCarried =
        exits.stream().mapToInt(exit -> carried(exit.values(), exits.size())).max().orElse(0);
    packed = all().anyMatch(route -> route.channel() == Channel.HIGH_HALF);
  }

  /** Returns how many of an exit's values the result has no room for. */
  static int carried(List<Value> values, int exits) {
    int ints = 0;
    int all = 0;
    for (Value value : values) {
      all += value.isNull() ? 0 : 1;
      ints += value.kind() == Kind.INT ? 1 : 0;
    }
    if (exits > 1 || (ints >= 2 && ints == values.size())) {
      return all - Math.min(ints, exits > 1 ? 1 : 2);
    }
    return all == 0 || values.get(0).isNull() ? all : all - 1;
  }

  private static List<Route> route(List<Value> values, boolean numbered) {
    boolean pair = !numbered && values.size() >= 2 && values.stream().allMatch(Value.INT::equals);
    Deque<Channel> halves = new ArrayDeque<>();
    if (numbered || pair) {
      halves.addAll(
          pair ? List.of(Channel.HIGH_HALF, Channel.LOW_HALF) : List.of(Channel.HIGH_HALF));
    }
    Map<Kind, Integer> carried = new EnumMap<>(Kind.class);
    List<Route> list = new ArrayList<>();
    for (Value value : values) {
      if (value.isNull()) {
        list.add(new Route(value, Channel.NONE, 0));
      } else if (value.kind() == Kind.INT && !halves.isEmpty()) {
        list.add(new Route(value, halves.remove(), 0));
      } else if (!numbered && list.isEmpty()) {
        list.add(new Route(value, Channel.RESULT, 0));
      } else {
        list.add(
            new Route(value, Channel.CARRIER, carried.merge(value.kind(), 1, Integer::sum) - 1));
      }
    }
    return list;
  }

  private Stream<Route> all() {
    return routes.stream().flatMap(List::stream);
  }

  private Stream<Route> carried() {
    return all().filter(route -> route.channel() == Channel.CARRIER);
  }

  boolean isPossible() {
    return all().allMatch(route -> types.canPass(route.value()))
        && carried().allMatch(route -> types.canRestore(route.value()));
  }

  /** Returns the most values that one exit puts in carriers. */
  int mostCarried() {
    return mostCarried;
  }

  void reserveCarriers() {
    carried().forEach(route -> carriers.reserve(route.value().kind(), route.index()));
  }

  Type type() {
    if (packed || numbered) {
      return packed ? Type.LONG_TYPE : Type.INT_TYPE;
    }
    return all()
        .filter(route -> route.channel() == Channel.RESULT)
        .map(route -> types.declared(route.value()).type())
        .findAny()
        .orElse(Type.VOID_TYPE);
  }

  /** Returns from the piece by an exit, whose values are in these variables. */
  void send(Code code, int exit, List<Variable> sources) {
    Map<Channel, Variable> inResult = new EnumMap<>(Channel.class);
    for (int i = 0; i < sources.size(); i++) {
      Route route = routes.get(exit).get(i);
      if (route.channel() == Channel.CARRIER) {
        Kind kind = route.value().kind();
        carriers.result(code, kind, route.index()).load(sources.get(i));
        code.add(kind.opcode(Opcodes.IASTORE));
      } else {
        inResult.put(route.channel(), sources.get(i));
      }
    }
    Variable high = inResult.get(Channel.HIGH_HALF);
    Variable low = inResult.get(Channel.LOW_HALF);
    Variable whole = inResult.get(Channel.RESULT);
    if (high != null) {
      code.load(high).add(Opcodes.I2L).push(Integer.SIZE).add(Opcodes.LSHL);
      if (low != null) {
        code.load(low)
            .add(Opcodes.I2L)
            .add(new LdcInsnNode(LOW_BITS))
            .add(Opcodes.LAND, Opcodes.LOR);
      } else if (exit > 0) {
        code.push(exit).add(Opcodes.I2L, Opcodes.LOR);
      }
    } else if (packed) {
      code.push(exit).add(Opcodes.I2L);
    } else if (numbered) {
      code.push(exit);
    } else if (whole != null) {
      code.load(whole);
    }
    code.add(type().getOpcode(Opcodes.IRETURN));
  }

  /** Takes the result of the call, and jumps to the code for its exit. */
  void dispatch(Code code, List<Node> exits) {
    if (packed) {
      code.store(packedResult());
      if (numbered) {
        code.load(packedResult()).add(Opcodes.L2I);
      }
    }
    if (exits.size() > 2) {
      SortedMap<Integer, Node> cases = new TreeMap<>();
      exits.subList(0, exits.size() - 1).forEach(exit -> cases.put(cases.size(), exit));
      code.select(cases, exits.get(exits.size() - 1));
    } else if (numbered) {
      code.branch(Opcodes.IFNE, exits.get(1)).then(exits.get(0));
    } else {
      code.then(exits.get(0));
    }
  }

  /** Pushes the values of an exit. */
  void receive(Code code, int exit) {
    for (Route route : routes.get(exit)) {
      switch (route.channel()) {
        case NONE -> code.add(Opcodes.ACONST_NULL);
        case RESULT -> types.restore(code, types.declared(route.value()), route.value());
        case HIGH_HALF ->
            code.load(packedResult()).push(Integer.SIZE).add(Opcodes.LSHR, Opcodes.L2I);
        case LOW_HALF -> code.load(packedResult()).add(Opcodes.L2I);
        case CARRIER -> unload(code, route);
      }
    }
  }

  private void unload(Code code, Route route) {
    Kind kind = route.value().kind();
    carriers.result(code, kind, route.index()).add(kind.opcode(Opcodes.IALOAD));
    if (kind == Kind.REFERENCE) {
      types.restore(code, Value.OBJECT, route.value());
      carriers.result(code, kind, route.index()).add(Opcodes.ACONST_NULL, Opcodes.AASTORE);
    }
  }

  private Variable packedResult() {
    return graph.temporary(Graph.Scratch.PACKED_RESULT);
  }
}
