package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Frame;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Operands;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Builds what remains of the method: it makes the state, runs the pieces, and serves their
 * requests.
 *
 * <p>Where only one request can come next, it does not ask which. An assignment of a final field
 * then costs it a call and a store: six bytes in a class's initializer, which leaves room for
 * 10,900. A constructor that still has no room hands its earlier requests to another constructor,
 * which it calls first, since any constructor may assign final fields.
 */
final class Root {

  private static final int MAX_CONSTRUCTORS = 8;

  /** With this many requests, room matters more than which classes a descriptor names. */
  private static final int MANY_REQUESTS = 3_000;

  /**
   * @param runs the call of the pieces, before and after {@code this} is constructed
   * @param nextRequests for each entry at which the pieces take over, what they may request then
   * @param overwritten the parameters that the code assigns
   */
  record Parts(
      Graph graph,
      SafeTypes types,
      Pieces pieces,
      State state,
      Cuts cuts,
      Map<Boolean, MethodInsnNode> runs,
      Map<Node, List<Request>> nextRequests,
      Map<Node, Integer> entryNumbers,
      List<Variable> overwritten) {}

  /** The code that asks for the next request in one phase, and the requests that it must expect. */
  private record Loop(Code code, Set<Request> requests) {}

  private final Parts parts;
  private final Graph graph;
  private final State state;
  private final Fetchers fetchers;
  private final Set<Request> served;
  private final Set<Request> leftOver = new LinkedHashSet<>();
  private final Map<Request.Phase, Loop> loops = new LinkedHashMap<>();
  private final Map<Request, Code> shortcuts = new HashMap<>();
  private final Map<Request.Lock, Catch> unlockers = new HashMap<>();
  private final List<Node> tail = new ArrayList<>();

  private Root(Parts parts, Fetchers fetchers, List<Request> served) {
    this.parts = parts;
    this.fetchers = fetchers;
    this.served = new LinkedHashSet<>(served);
    graph = parts.graph();
    state = parts.state();
  }

  static Graph build(Parts parts) {
    List<Request> requests = new ArrayList<>(parts.cuts().requests());
    requests.sort(Comparator.comparing(request -> request.number() == Request.RETURN));
    Fetchers fetchers = new Fetchers(parts, requests.size() > MANY_REQUESTS);
    boolean chains = parts.graph().method().name.equals("<init>") && goesOnlyForwards(parts);
    for (int count = 1; count <= (chains ? MAX_CONSTRUCTORS : 1); count++) {
      List<Graph> chain = new ArrayList<>();
      Set<Request> pending = Set.of();
      for (int i = 0; i < count; i++) {
        List<Request> share =
            requests.subList(i * requests.size() / count, (i + 1) * requests.size() / count);
        Root root = new Root(parts, fetchers, share);
        chain.add(root.build(i, i == count - 1, pending));
        pending = root.leftOver;
      }
      if (chain.stream().allMatch(each -> each.size() <= JvmLimits.CODE_BYTES)) {
        for (int i = 0; i < count - 1; i++) {
          int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
          MethodNode link = new MethodNode(access, "<init>", linkDescriptor(parts, i), null, null);
          GraphWriter.renumbering(chain.get(i)).write(link);
          parts.pieces().add(link);
        }
        return chain.get(count - 1);
      }
    }
    long locks = requests.stream().filter(each -> each.opcode() == Opcodes.MONITOREXIT).count();
    long stores = requests.stream().filter(each -> each.assignment() != null).count();
    Obstacle finals = parts.graph().hasReceiver() ? Obstacle.FINALS : Obstacle.STATIC_FINALS;
    throw new Unsplittable(
        stores > 4 * locks ? finals : locks > 0 ? Obstacle.LOCKS : Obstacle.NO_CUT);
  }

  private static boolean goesOnlyForwards(Parts parts) {
    List<Request> requests = parts.cuts().requests();
    long early = requests.stream().filter(each -> each.phase().beforeConstruction()).count();
    return early < requests.size() / MAX_CONSTRUCTORS
        && requests.stream()
            .allMatch(
                request ->
                    request.phase().lock() == null
                        && Stream.of(request.goesOn(), request.fails())
                            .filter(Objects::nonNull)
                            .flatMap(handover -> next(parts, handover).stream())
                            .allMatch(
                                next ->
                                    next.number() == Request.RETURN
                                        || next.number() < request.number()));
  }

  private static List<Request> next(Parts parts, Request.Handover handover) {
    return parts.nextRequests().getOrDefault(handover.entry(), List.of());
  }

  /** Unused parameters tell the constructors of a chain apart. */
  private static String linkDescriptor(Parts parts, int position) {
    return "(" + parts.state().type().type() + "I".repeat(padding(parts) + position) + ")V";
  }

  /** A state in arrays has a type that the class's other constructors may start with too. */
  private static int padding(Parts parts) {
    String start = "(" + parts.state().type().type();
    return parts.graph().host().methods.stream()
        .filter(method -> method.name.equals("<init>") && method.desc.startsWith(start))
        .mapToInt(method -> Type.getArgumentCount(method.desc))
        .max()
        .orElse(0);
  }

  /** Returns an analyzed graph for a new method, with {@code this} before the other parameters. */
  static Graph method(Graph of, boolean hasReceiver, List<Node> code, Variable... parameters) {
    Map<Variable, Value> types = new LinkedHashMap<>();
    if (hasReceiver) {
      types.put(Variable.THIS, Value.ofClass(of.host().name));
    }
    for (Variable parameter : parameters) {
      types.put(parameter, new Frame(Operands.EMPTY, IntMap.empty()).typeOf(parameter));
    }
    Graph method = of.piece(hasReceiver, code);
    method.parameters(types);
    method.analyze();
    return method;
  }

  /**
   * @param position in a chain of constructors, where the first is the one that runs first
   * @param pending the requests that the constructor before may have left
   */
  private Graph build(int position, boolean original, Set<Request> pending) {
    List<Node> code = new ArrayList<>();
    Code start = new Code(graph.entry());
    Map<Variable, Value> parameters = new LinkedHashMap<>(graph.parameters());
    if (original) {
      List<Node> prologue = parts.cuts().rootBlocks().get(0);
      code.addAll(state.create(new Code(graph.entry())).then(prologue.get(0)).nodes());
      code.addAll(prologue);
      parts.cuts().start().end().next = start.start();
      fetchers.publish(start.clear(parts.overwritten()), true);
    } else {
      parameters.keySet().retainAll(Set.of(Variable.THIS));
      parameters.put(state.variable(), state.type());
      IntStream.range(0, padding(parts) + position)
          .forEach(unused -> parameters.put(graph.newVariable(Kind.INT), Value.INT));
    }
    if (position == 0) {
      start.then(goOn(parts.cuts().start()));
    } else {
      start.load(Variable.THIS).load(state.variable());
      IntStream.range(1, padding(parts) + position).forEach(unused -> start.push(0));
      start.add(
          new MethodInsnNode(
              Opcodes.INVOKESPECIAL,
              graph.host().name,
              "<init>",
              linkDescriptor(parts, position - 1)));
      dispatch(state.read(start, state.pending), pending);
    }
    code.addAll(start.nodes());
    Map<Request, List<Node>> rootBlocks = new HashMap<>();
    for (int i = 0; i < parts.cuts().requests().size(); i++) {
      Request request = parts.cuts().requests().get(i);
      if (served.contains(request)) {
        rootBlocks.put(request, serve(request, parts.cuts().rootBlocks().get(i + 1)));
      }
    }
    loops.forEach((phase, loop) -> dispatch(run(loop.code(), phase), loop.requests()));
    for (Request request : served) {
      code.addAll(shortcuts.getOrDefault(request, new Code()).nodes());
      code.addAll(requireNonNull(rootBlocks.get(request)));
    }
    loops.values().forEach(loop -> code.addAll(loop.code().nodes()));
    code.addAll(tail);
    Graph root = graph.piece(graph.hasReceiver(), code);
    root.parameters(parameters);
    root.analyze();
    return root;
  }

  private List<Node> serve(Request request, List<Node> rootBlock) {
    List<Node> code = new ArrayList<>(rootBlock);
    Catch unlocker = unlocker(request.phase().lock());
    for (Node node : rootBlock) {
      if (node.canThrow() && (node.catches == null || request.fails() == null)) {
        node.catches = unlocker;
      }
    }
    if (request.goesOn() != null) {
      request.goesOn().end().next = goOn(request.goesOn());
    } else if (fetchers.usesStaticField()) {
      Code clear = new Code(graph.entry());
      fetchers.publish(clear, false);
      Node first = request.rootBlock();
      code.addAll(1, clear.then(requireNonNull(first.next)).nodes());
      first.next = clear.start();
    }
    Request.Handover fails = request.fails();
    if (fails != null) {
      Code resume = new Code(fails.end()).under(unlocker);
      state.write(resume, state.resumeAt, parts.entryNumbers().getOrDefault(fails.entry(), 0));
      fails.end().next = resume.then(goOn(fails)).start();
      code.addAll(resume.nodes());
    }
    return code;
  }

  /** Returns the code that lets the pieces go on, and then serves what they request. */
  private Node goOn(Request.Handover handover) {
    List<Request> next = next(parts, handover);
    if (next.size() == 1
        && served.contains(next.get(0))
        && next.get(0).phase().equals(handover.phase())) {
      return shortcuts.computeIfAbsent(next.get(0), this::shortcut).start();
    }
    Loop loop =
        loops.computeIfAbsent(
            handover.phase(), unused -> new Loop(new Code(graph.entry()), new LinkedHashSet<>()));
    // The pieces seem to reach the requests of other phases through handlers that cannot be chosen.
    next.stream()
        .filter(request -> request.phase().equals(handover.phase()))
        .forEach(loop.requests()::add);
    return loop.code().start();
  }

  private Code shortcut(Request request) {
    Request.Assignment assignment = request.assignment();
    Code code = new Code(request.rootBlock()).under(unlocker(request.phase().lock()));
    if (assignment != null
        && !request.phase().beforeConstruction()
        && fetchers.fetch(code, assignment)) {
      return code.add(requireNonNull(assignment.store().insn))
          .then(requireNonNull(request.goesOn()).end());
    }
    return run(code, request.phase()).add(Opcodes.POP).then(request.rootBlock());
  }

  private Code run(Code code, Request.Phase phase) {
    code.under(unlocker(phase.lock()));
    if (graph.hasReceiver() && !phase.beforeConstruction()) {
      code.load(Variable.THIS);
    }
    return code.load(state.variable())
        .add(requireNonNull(parts.runs().get(phase.beforeConstruction())));
  }

  /** Ends code by jumping to the block for the number on the stack. */
  private void dispatch(Code code, Set<Request> requests) {
    SortedMap<Integer, Node> cases = new TreeMap<>();
    for (Request request : requests) {
      if (served.contains(request)) {
        cases.put(request.number(), request.rootBlock());
      } else {
        leftOver.add(request);
      }
    }
    if (cases.size() < requests.size()) {
      Variable number = graph.temporary(Graph.Scratch.REQUEST);
      Code leave = state.write(new Code(graph.entry()), state.pending, out -> out.load(number));
      tail.addAll(leave.add(Opcodes.RETURN).nodes());
      code.add(Opcodes.DUP).store(number).select(cases, leave.start());
    } else if (cases.isEmpty()) {
      // The pieces can only throw or loop for ever.
      code.add(Opcodes.ACONST_NULL, Opcodes.ATHROW);
    } else {
      Node last = requireNonNull(cases.remove(cases.lastKey()));
      code.select(cases, last);
    }
  }

  /**
   * The pieces ask to unlock for their own exceptions. This is for a failure between two of them.
   */
  private @Nullable Catch unlocker(Request.@Nullable Lock lock) {
    if (lock == null || unlockers.containsKey(lock)) {
      return unlockers.get(lock);
    }
    Code code = new Code(graph.entry());
    Catch unlocker = Catch.any(code.start(), null);
    Variable thrown = graph.temporary(Graph.Scratch.UNWINDING);
    code.store(thrown).under(unlocker).load(lock.variable()).add(Opcodes.MONITOREXIT);
    tail.addAll(code.under(unlocker(lock.outer())).load(thrown).add(Opcodes.ATHROW).nodes());
    unlockers.put(lock, unlocker);
    return unlocker;
  }
}
