package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Demotion;
import io.github.rodata.splitter.internal.graph.Flow;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Variable;
import io.github.rodata.splitter.internal.outline.Outliner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Splits a method of any shape, at a cost in speed.
 *
 * <p>The code is cut into consecutive pieces, at any instruction. A loop calls one piece after
 * another, and a {@link State} carries the variables between them. A piece returns the number of
 * the <em>entry</em> to go on from, or a negative {@link Request} to the original method. So jumps,
 * switches and handlers need no special shape, and calls nest only as deep as the choice of the
 * next piece does.
 */
public final class NumberedPieces {
  /**
   * What remains of the method, and the class of its state if that has one.
   *
   * @param largestPiece in bytes
   */
  public record Outcome(Graph root, @Nullable ClassNode state, int largestPiece) {}

  private final Graph graph;
  private final SafeTypes types;
  private final Pieces pieces;
  private final int limit;
  private final State state;
  private final Variable entryNumber;
  private final Map<Node, Integer> numbers = new HashMap<>();
  private int largestPiece;

  private NumberedPieces(
      Graph graph, SafeTypes types, Pieces pieces, int limit, boolean extraClass) {
    this.graph = graph;
    this.types = types;
    this.pieces = pieces;
    this.limit = limit;
    if (extraClass) {
      String name = pieces.className();
      types.allow(name);
      state = new StateClass(graph, name);
    } else {
      state = new StateArrays(graph, types);
    }
    entryNumber = graph.newVariable(Kind.INT);
  }

  /**
   * Cuts a graph, which is of no use afterwards.
   *
   * @param pieceSize what a piece should take by an estimate, which the outcome may exceed
   */
  public static Outcome split(
      Graph graph, SafeTypes types, Pieces pieces, int limit, int pieceSize, boolean extraClass) {
    if (graph.hasReceiver() && !graph.nodes().stream().allMatch(node -> node.hasThis())) {
      throw new Unsplittable(Obstacle.NO_CUT);
    }
    return new NumberedPieces(graph, types, pieces, limit, extraClass).split(pieceSize);
  }

  private Outcome split(int pieceSize) {
    List<Variable> overwritten =
        graph.nodes().stream()
            .map(Node::written)
            .filter(graph.parameters()::containsKey)
            .distinct()
            .toList();
    Preparation.apply(graph, pieceSize);
    Cuts cuts = new Cuts(graph, state, Ranges.of(graph, pieceSize));
    List<List<Node>> parts = new ArrayList<>(cuts.rootBlocks());
    cuts.pieces().forEach(piece -> parts.add(piece.code));
    Graph whole =
        graph.piece(
            graph.hasReceiver(), parts.stream().flatMap(List::stream).collect(Collectors.toList()));
    whole.parameters(graph.parameters());
    whole.analyze();
    List<IntMap<Request>> upcoming =
        Flow.backwards(
            whole.nodes(),
            (node, after) -> {
              Request request = cuts.requestAt(node);
              return request == null
                  ? after
                  : IntMap.<Request>empty().with(-request.number(), request);
            });
    Map<Node, List<Request>> nextRequests = new HashMap<>();
    Stream.concat(
            Stream.of(cuts.start()),
            cuts.requests().stream().flatMap(each -> Stream.of(each.goesOn(), each.fails())))
        .filter(handover -> handover != null && handover.entry().isReachable())
        .forEach(
            handover ->
                nextRequests.put(
                    handover.entry(), upcoming.get(handover.entry().index()).values()));
    Demotion.apply(whole, state, cuts.entries());
    takeInNewCode(whole, parts);

    numbers.put(cuts.start().entry(), 0);
    cuts.pieces().stream()
        .flatMap(piece -> piece.code.stream())
        .filter(cuts.entries()::contains)
        .forEach(entry -> numbers.putIfAbsent(entry, numbers.size()));
    Map<Boolean, MethodInsnNode> runs = new HashMap<>();
    for (boolean early : new boolean[] {true, false}) {
      NavigableMap<Integer, MethodInsnNode> calls = new TreeMap<>();
      for (Cuts.Piece piece : cuts.pieces()) {
        if (piece.beforeConstruction == early && !piece.code.isEmpty()) {
          addPiece(piece.code, graph.hasReceiver() && !early, cuts, calls);
        }
      }
      if (!calls.isEmpty()) {
        runs.put(early, addLoop(calls, graph.hasReceiver() && !early, cuts.catchesOverflow()));
      }
    }
    Root.Parts given =
        new Root.Parts(graph, types, pieces, state, cuts, runs, nextRequests, numbers, overwritten);
    Graph root = Root.build(given);
    return new Outcome(
        root,
        state instanceof StateClass fields ? fields.toClass(graph.host().version) : null,
        largestPiece);
  }

  /** New code stands right after the node that it belongs to. */
  private static void takeInNewCode(Graph whole, List<List<Node>> parts) {
    Map<Node, List<Node>> homes = new HashMap<>();
    parts.forEach(part -> part.forEach(node -> homes.put(node, part)));
    parts.forEach(List::clear);
    whole.arrange();
    List<Node> home = parts.get(0);
    for (Node node : whole.nodes()) {
      home = homes.getOrDefault(node, home);
      home.add(node);
    }
  }

  private int number(Node entry) {
    Integer number = numbers.get(entry);
    return requireNonNull(number);
  }

  private void addPiece(
      List<Node> body, boolean hasReceiver, Cuts cuts, Map<Integer, MethodInsnNode> calls) {
    SortedMap<Integer, Node> entries = new TreeMap<>();
    List<Node> code = new ArrayList<>();
    for (Node node : body) {
      code.add(node);
      if (numbers.containsKey(node)) {
        entries.put(number(node), node);
      }
      if (cuts.isExit(node)) {
        Code exit = leave(node, cuts.requestAt(node));
        node.replaceWith(exit.start());
        code.addAll(exit.nodes());
      }
    }
    int first = entries.firstKey();
    Node last = requireNonNull(entries.remove(entries.lastKey()));
    Code head = new Code(graph.entry());
    if (cuts.catchesOverflow()) {
      state.write(head, state.onOverflow, 0);
    }
    head.load(entryNumber).select(entries, last);
    code.addAll(0, head.nodes());
    Graph piece = method(hasReceiver, code, state.variable(), entryNumber);
    GraphWriter writer = GraphWriter.renumbering(piece);
    largestPiece = Math.max(largestPiece, writer.size());
    calls.put(first, pieces.add(piece, writer, Type.INT_TYPE));
  }

  private Code leave(Node exit, @Nullable Request request) {
    Code code = new Code(exit);
    if (exit.targets.length > 0) {
      state.write(code, state.onOverflow, number(exit.targets[0]));
    }
    if (request == null) {
      return code.push(number(requireNonNull(exit.next))).add(Opcodes.IRETURN);
    }
    if (request.goesOn() != null) {
      state.write(code, state.resumeAt, number(request.goesOn().entry()));
    }
    return code.push(request.number()).add(Opcodes.IRETURN);
  }

  private Graph method(boolean hasReceiver, List<Node> code, Variable... parameters) {
    return Root.method(graph, hasReceiver, code, parameters);
  }

  /** Adds the method that calls one piece after another, until one has a request. */
  private MethodInsnNode addLoop(
      NavigableMap<Integer, MethodInsnNode> calls, boolean hasReceiver, boolean catchesOverflow) {
    Code start = state.read(new Code(graph.entry()), state.resumeAt).store(entryNumber);
    Code done = new Code(graph.entry()).load(entryNumber).add(Opcodes.IRETURN);
    done.last().pinned = true;
    Code test = new Code(graph.entry()).load(entryNumber).branch(Opcodes.IFLT, done.start());
    List<Node> code = new ArrayList<>(start.then(test.start()).nodes());
    code.addAll(test.nodes());
    Code again = new Code(graph.entry()).then(test.start());
    List<Node> choice = new ArrayList<>();
    test.then(choose(List.copyOf(calls.entrySet()), hasReceiver, again.start(), choice));
    code.addAll(choice);
    code.addAll(again.nodes());
    if (catchesOverflow) {
      code.addAll(catchOverflow(choice, test.start()));
    }
    code.addAll(done.nodes());
    Graph loop = method(hasReceiver, code, state.variable());
    Outliner.shrink(
        loop, new Outliner.Terms(types, limit, limit, limit, false, Outliner.Effort.USUAL), pieces);
    return pieces.add(loop, GraphWriter.renumbering(loop), Type.INT_TYPE);
  }

  /** Rule S11: a call that overflows goes on at the handler of the code that it was to enter. */
  private List<Node> catchOverflow(List<Node> calls, Node loop) {
    Variable error = state.overflow.variable();
    Code rethrow = new Code(graph.entry()).load(error).add(Opcodes.ATHROW);
    Code code = state.read(new Code(graph.entry()).store(error), state.onOverflow);
    code.branch(Opcodes.IFEQ, rethrow.start());
    state.read(code, state.onOverflow).store(entryNumber);
    state.write(code, state.onOverflow, 0);
    state.write(code, state.overflow, out -> out.load(error)).then(loop);
    String type = state.overflow.type().type().getInternalName();
    Catch overflow = new Catch(new TryCatchBlockNode(null, null, null, type), code.start(), null);
    calls.forEach(node -> node.catches = overflow);
    List<Node> all = Stream.concat(code.nodes().stream(), rethrow.nodes().stream()).toList();
    all.forEach(node -> node.pinned = true);
    return all;
  }

  private Node choose(
      List<Map.Entry<Integer, MethodInsnNode>> calls,
      boolean hasReceiver,
      Node again,
      List<Node> all) {
    Code code = new Code(graph.entry());
    if (calls.size() == 1) {
      if (hasReceiver) {
        code.load(Variable.THIS);
      }
      code.load(state.variable()).load(entryNumber).add(calls.get(0).getValue()).store(entryNumber);
      all.addAll(code.add(Opcodes.GOTO).nodes());
      code.last().targets = new Node[] {again};
      return code.start();
    }
    int middle = calls.size() / 2;
    Node test =
        code.load(entryNumber).push(calls.get(middle).getKey()).add(Opcodes.IF_ICMPGE).last();
    all.addAll(code.nodes());
    test.next = choose(calls.subList(0, middle), hasReceiver, again, all);
    test.targets =
        new Node[] {choose(calls.subList(middle, calls.size()), hasReceiver, again, all)};
    return code.start();
  }
}
