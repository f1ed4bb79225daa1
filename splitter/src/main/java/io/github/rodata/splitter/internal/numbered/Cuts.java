package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Frame;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Operands;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites every edge between two pieces as: empty the stack into variables, <em>leave</em>,
 * <em>enter </em>, fill the stack again. A pinned instruction gets the same on both sides, with the
 * original method in between. The result is still one graph that means what the method did, so
 * values can be followed through it.
 */
final class Cuts {
  private static final Set<Value> THIS = Set.of(Value.UNCONSTRUCTED_THIS);

  /** The code of each piece, and whether that runs before {@code this} is constructed. */
  static final class Piece {
    final List<Node> code = new ArrayList<>();
    final boolean beforeConstruction;

    Piece(boolean beforeConstruction) {
      this.beforeConstruction = beforeConstruction;
    }
  }

  private final Graph graph;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Node, Piece> owners = new HashMap<>();
  private final Map<Node, Node> entrances = new HashMap<>();

  /** The handler that an overflow of the stack reaches from each node of the original. */
  private final Map<Node, Node> guards = new HashMap<>();

  private final List<List<Node>> rootBlocks = new ArrayList<>();
  private final List<Request> requests = new ArrayList<>();
  private final Map<Node, Request> requestsByExit = new HashMap<>();
  private final Set<Node> entries = new HashSet<>();
  private final Set<Node> exits = new HashSet<>();
  private final Map<Node, Node> overflowEntries = new HashMap<>();
  private final State state;
  private final List<Variable> locksByDepth = new ArrayList<>();
  private final Request.Handover start;
  private @Nullable Request returning;

  Cuts(Graph graph, State state, List<List<Node>> ranges) {
    this.graph = graph;
    this.state = state;
    graph.retireTemporaries();
    for (List<Node> range : ranges) {
      Piece piece = new Piece(range.get(0).isBeforeConstruction());
      pieces.add(piece);
      range.forEach(node -> owners.put(node, piece));
    }
    Code prologue = new Code(graph.entry());

    graph.parameters().keySet().stream()
        .skip(graph.hasReceiver() ? 1 : 0)
        .forEach(parameter -> prologue.load(parameter).store(parameter));
    rootBlocks.add(prologue.nodes());
    start = handOver(prologue, entrance(graph.entry()), graph.entry());

    Set<Node> ofThis = graph.nodes().stream().filter(this::takesThis).collect(Collectors.toSet());
    for (Node node : graph.nodes()) {
      Node handler = Catch.onOverflow(node.resolve().catches);
      if (handler != null && phaseAt(handler).equals(phaseAt(node))) {
        guards.put(node, handler);
      }
    }
    for (int i = 0; i < ranges.size(); i++) {
      List<Node> code = new ArrayList<>();
      for (int at = 0; at < ranges.get(i).size(); ) {
        at += prepare(ranges.get(i), at, ofThis, code);
      }
      pieces.get(i).code.addAll(0, code);
    }
    pieces.forEach(this::cutEdges);
    graph
        .nodes()
        .forEach(node -> node.declared = Preparation.standInFor(THIS, node.declared, node));
  }

  /** Adds the code for the instructions at a place, and returns how many it took. */
  private int prepare(List<Node> range, int at, Set<Node> ofThis, List<Node> code) {
    Node node = range.get(at);
    code.add(node);
    if (node.isLoad()
        && node.frame().typeOf(requireNonNull(node.variable)).equals(Value.UNCONSTRUCTED_THIS)) {
      node.opcode = Opcodes.ACONST_NULL;
      node.insn = null;
      node.variable = null;
    } else if (node.isReturn()) {
      code.addAll(requestReturn(node));
    } else if (node.pinned || (ofThis.contains(node) && node.isBeforeConstruction())) {
      int end = at + 1;
      while (node.opcode == Opcodes.NEW
          && end < range.size()
          && !range.get(end - 1).callsConstructor()) {
        end++;
      }
      code.addAll(request(range.subList(at, end), ofThis.contains(node)));
      return end - at;
    }
    return 1;
  }

  /** Returns whether a pinned instruction's receiver is surely {@code this}. */
  private boolean takesThis(Node node) {
    if (node.opcode != Opcodes.PUTFIELD && !node.callsConstructor()) {
      return false;
    } else if (Preparation.receiver(node).equals(Value.UNCONSTRUCTED_THIS)) {
      return true;
    }
    int earliestSource = node.index();
    for (Node at = node; node.pinned && at.index() > 0 && at.lastSource() < node.index(); ) {
      earliestSource = Math.min(earliestSource, at.firstSource());
      at = graph.nodes().get(at.index() - 1);
      if (at.floor() <= node.floor() || !Objects.equals(at.catches, node.catches)) {
        return at.isLoad()
            && at.floor() == node.floor()
            && Variable.THIS.equals(at.variable)
            && at.hasThis()
            && earliestSource >= at.index();
      }
    }
    return false;
  }

  private List<Node> requestReturn(Node node) {
    Type result = Type.getReturnType(graph.method().desc);
    List<Variable> value =
        node.opcode == Opcodes.RETURN ? List.of() : graph.temporaries(List.of(Value.of(result)));
    if (returning == null) {
      Code rootBlock = new Code(graph.entry()).load(value).add(node.opcode);
      IntMap<Value> references = IntMap.empty();
      if (node.opcode == Opcodes.ARETURN) {
        references = references.with(value.get(0).slot(), Value.of(result));
      }
      rootBlock.start().declared = new Frame(Operands.EMPTY, references);
      returning =
          add(
              new Request(
                  Request.RETURN,
                  node.opcode,
                  new Request.Phase(null, false),
                  rootBlock.start(),
                  null,
                  null,
                  null),
              rootBlock.nodes());
    }
    Code code = new Code(node).store(value);
    drop(code, node.frame().stack().pop(value.size()));
    requestsByExit.put(leave(code, returning.rootBlock()), returning);
    node.replaceWith(code.start());
    return code.nodes();
  }

  private static void drop(Code code, Operands stack) {
    for (int above = 0; above < stack.depth(); above++) {
      code.add(stack.peek(above).kind().words() == 2 ? Opcodes.POP2 : Opcodes.POP);
    }
  }

  private Request add(Request request, List<Node> rootBlock) {
    requests.add(request);
    rootBlocks.add(rootBlock);
    entries.add(request.rootBlock());
    return request;
  }

  private List<Node> request(List<Node> run, boolean ofThis) {
    Node first = run.get(0);
    Node last = run.get(run.size() - 1);
    Node next = requireNonNull(last.next);
    if (ofThis && last.callsConstructor()) {
      Preparation.requireNoCopies(last, 0);
    }
    List<Variable> before = graph.temporaries(first.frame().stack().from(0));
    List<Variable> after = graph.temporaries(next.frame().stack().from(0));
    List<Variable> operands = before.subList(first.floor() + (ofThis ? 1 : 0), before.size());
    Code rootBlock = new Code(first);
    if (ofThis) {
      rootBlock.load(Variable.THIS);
    }
    serve(rootBlock, run, operands);
    Node operation = rootBlock.last();
    rootBlock.store(after.subList(first.floor(), after.size()));

    // After a constructor's call of another, the code goes on in the pieces that have a receiver.
    boolean changesPiece = first.isBeforeConstruction() != next.isBeforeConstruction();
    Code resume = new Code(last).load(after);
    resume.clear(Stream.concat(before.stream(), after.stream()).distinct().toList()).then(next);
    entries.add(resume.start());
    Request.Handover goesOn = handOver(rootBlock, resume.start(), next);
    Code code = new Code(first).store(before);
    Node exit = leave(code, rootBlock.start());
    List<Node> inPiece = new ArrayList<>(code.nodes());
    (changesPiece ? requireNonNull(owners.get(next)).code : inPiece).addAll(resume.nodes());

    List<Node> inRoot = new ArrayList<>(rootBlock.nodes());
    boolean assigns =
        last.opcode == Opcodes.PUTSTATIC || (ofThis && last.opcode == Opcodes.PUTFIELD);
    Request.Handover fails = null;
    if (last.catches != null && !assigns && last.opcode != Opcodes.MONITOREXIT) {
      Variable thrown = graph.temporary(Graph.Scratch.THROWN);
      Code rethrow = new Code(last).load(thrown).under(last.catches).add(Opcodes.ATHROW);
      Code caught = new Code(last).store(thrown);
      Catch any = Catch.any(caught.start(), null);
      rootBlock.nodes().stream().filter(Node::canThrow).forEach(node -> node.catches = any);
      entries.add(rethrow.start());
      fails = handOver(caught, rethrow.start(), first);
      inPiece.addAll(rethrow.nodes());
      inRoot.addAll(caught.nodes());
    }
    Request.Assignment assignment =
        assigns
            ? new Request.Assignment(operation, operands.get(0), first.frame().stack().peek(0))
            : null;
    int number = Request.RETURN - 1 - requests.size();
    Request.Phase phase = phaseAt(first);
    requestsByExit.put(
        exit,
        add(
            new Request(number, last.opcode, phase, rootBlock.start(), goesOn, fails, assignment),
            inRoot));
    first.replaceWith(code.start());
    return inPiece;
  }

  private void serve(Code rootBlock, List<Node> run, List<Variable> operands) {
    Node first = run.get(0);
    if (first.opcode == Opcodes.MONITOREXIT && first.lock() != null && graph.locksNest()) {
      rootBlock.load(lock(first.lock()).variable());
    } else {
      rootBlock.load(operands);
    }
    if (first.opcode == Opcodes.MONITORENTER && graph.locksNest()) {
      rootBlock.add(Opcodes.DUP).store(lock(first).variable());
    }
    for (Node node : run) {
      Node copy = node.copy();
      copy.declared = null;
      rootBlock.add(copy);
    }
  }

  /** Locks of one depth share their variable. */
  private Request.Lock lock(Node enter) {
    Node around = enter.lock();
    Request.Lock outer = around == null ? null : lock(around);
    int depth = outer == null ? 0 : locksByDepth.indexOf(outer.variable()) + 1;
    if (depth == locksByDepth.size()) {
      locksByDepth.add(graph.newVariable(Value.OBJECT));
    }
    return new Request.Lock(enter, locksByDepth.get(depth), outer);
  }

  private Request.Phase phaseAt(Node node) {
    Node enter = graph.locksNest() ? node.lock() : null;
    return new Request.Phase(enter == null ? null : lock(enter), node.isBeforeConstruction());
  }

  private Request.Handover handOver(Code code, Node entry, Node like) {
    return new Request.Handover(code.add(Node.PLACE).then(entry).last(), entry, phaseAt(like));
  }

  private Node leave(Code code, Node entry) {
    Node exit = code.under(null).add(Node.PLACE).then(entry).last();
    exits.add(exit);
    return exit;
  }

  private void cutEdges(Piece piece) {
    Map<Node, Node> stubs = new HashMap<>();
    List<Node> stubCode = new ArrayList<>();
    UnaryOperator<Node> cut =
        target -> {
          Piece owner = owners.get(target);
          if (owner == null || owner.equals(piece)) {
            return target;
          }
          return stubs.computeIfAbsent(target, unused -> stub(target, stubCode));
        };
    Map<Catch, Catch> chains = new HashMap<>();
    for (Node node : List.copyOf(piece.code)) {
      node.redirect(cut);
      if (node.catches != null) {
        node.catches = chains.computeIfAbsent(node.catches, all -> Catch.redirect(all, cut));
      }
    }
    piece.code.addAll(stubCode);
  }

  private Node stub(Node target, List<Node> stubCode) {
    Code code = new Code(target).store(graph.temporaries(target.frame().stack().from(0)));
    code.start().declared = Preparation.standInFor(THIS, target.frame(), target);
    Node exit = leave(code, entrance(target));
    Node handler = guards.get(target);
    if (handler != null) {
      exit.targets = new Node[] {overflowEntry(handler)};
    }
    stubCode.addAll(code.nodes());
    return code.start();
  }

  /** Returns the code by which other methods come to a node. */
  private Node entrance(Node target) {
    return entrances.computeIfAbsent(
        target,
        unused -> {
          target.freeze();
          List<Variable> operands = graph.temporaries(target.frame().stack().from(0));
          Code code = new Code(target).load(operands).clear(operands).then(target);
          requireNonNull(owners.get(target)).code.addAll(code.nodes());
          entries.add(code.start());
          return code.start();
        });
  }

  /** Returns the code by which a handler gets the error from the call of a piece (rule S11). */
  private Node overflowEntry(Node handler) {
    return overflowEntries.computeIfAbsent(
        handler,
        unused -> {
          handler.freeze();
          Code code = state.read(new Code(handler), state.overflow).then(handler);
          code.start().declared =
              Preparation.standInFor(THIS, handler.frame().with(Operands.EMPTY), handler);
          requireNonNull(owners.get(handler)).code.addAll(code.nodes());
          entries.add(code.start());
          return code.start();
        });
  }

  boolean catchesOverflow() {
    return !overflowEntries.isEmpty();
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** Returns the code of the original method: its start, and then a block for each request. */
  List<List<Node>> rootBlocks() {
    return rootBlocks;
  }

  List<Request> requests() {
    return requests;
  }

  Request.Handover start() {
    return start;
  }

  /** Returns the nodes at which a method takes over. */
  Set<Node> entries() {
    return entries;
  }

  /**
   * Returns whether a piece returns at this node. Its {@code next} is an entry, and so is its
   * target, if it has one for an overflow of the stack.
   */
  boolean isExit(Node node) {
    return exits.contains(node);
  }

  @Nullable Request requestAt(Node exit) {
    return requestsByExit.get(exit);
  }
}
