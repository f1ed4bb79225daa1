package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.Retention;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * One region as a piece, and the call that takes its place. Nothing changes until it is applied.
 */
final class Outline {
  /** C2 gives up on a method with some 50 words of arguments, and on its caller too. */
  static final int MAX_ARGUMENTS = 30;

  private final Graph caller;
  private final SafeTypes types;
  private final Region region;
  private final Boundary boundary;
  private final Results results;
  private final Node entry;
  private final List<Variable> operands;
  private final Map<Variable, Value> arguments = new LinkedHashMap<>();

  private Outline(
      Graph caller, SafeTypes types, Carriers carriers, Region region, Boundary boundary) {
    this.region = region;
    this.caller = caller;
    this.types = types;
    this.boundary = boundary;
    results = new Results(caller, types, carriers, boundary.exits());
    entry = boundary.region().entry();
    operands = caller.temporaries(boundary.operands());
  }

  /** Returns null if the region cannot become a method. */
  static @Nullable Outline of(Graph caller, SafeTypes types, Carriers carriers, Region region) {
    Boundary boundary = Boundary.of(caller, region);
    if (boundary == null || !boundary.operands().stream().allMatch(types::canPass)) {
      return null;
    }
    Outline outline = new Outline(caller, types, carriers, region, boundary);
    return outline.results.isPossible() ? outline : null;
  }

  Region region() {
    return region;
  }

  /** Returns about how long a call takes, in the time of a simple instruction. */
  double cost() {
    return Costs.time(boundary.exits().size(), results.mostCarried());
  }

  /** Returns about how many bytes the caller saves. */
  int saving() {
    long arguments =
        region().nodes().stream()
            .map(Node::read)
            .filter(Objects::nonNull)
            .distinct()
            .filter(entry::isLive)
            .count();
    int values = boundary.exits().stream().mapToInt(exit -> exit.values().size()).sum();
    return region().freed()
        - Costs.callSize(
            (int) arguments,
            operands.size(),
            boundary.exits().size(),
            values,
            results.mostCarried());
  }

  /** Adds the piece and calls it, unless it is too large or its arguments cannot be passed. */
  boolean apply(Pieces pieces, int limit, Retention retention) {
    if (boundary.region().nodes().stream()
        .skip(region.nodes().size())
        .anyMatch(node -> node.opcode == Node.PLACE)) {
      // The start of a handler, which this piece would share, has moved into another since.
      return false;
    }
    Graph piece = caller.piece(boundary.hasReceiver(), copyWithExits());
    piece.findLiveVariables();
    if (!declareParameters(piece)) {
      return false;
    }
    GraphWriter writer = GraphWriter.renumbering(piece);
    if (writer.size() > limit) {
      return false;
    }
    results.reserveCarriers();
    call(pieces.add(piece, writer, results.type()), retention);
    return true;
  }

  private List<Node> copyWithExits() {
    Map<Node, Node> copies = new HashMap<>();
    boundary.region().nodes().forEach(node -> copies.put(node, node.copy()));
    Map<Node, Node> stubs = new HashMap<>();
    List<Node> stubCode = new ArrayList<>();
    for (int i = 0; i < boundary.exits().size(); i++) {
      Node target = boundary.exits().get(i).target();
      if (target != null) {
        Code stub = leave(target, i);
        stub.start().declared = target.frame().above(boundary.floor());
        stubs.put(target, stub.start());
        stubCode.addAll(stub.nodes());
      }
    }
    Function<Node, @Nullable Node> handlers =
        handler ->
            copies.getOrDefault(handler, boundary.catchesOuter() ? stubs.get(handler) : null);
    Map<Catch, Catch> chains = new HashMap<>();
    Code start =
        new Code(entry).load(operands).clear(operands).then(requireNonNull(copies.get(entry)));
    List<Node> code = new ArrayList<>(start.nodes());
    for (Node node : boundary.region().nodes()) {
      Node copy = requireNonNull(copies.get(node));
      code.add(copy);
      copy.declared = node.declared == null ? null : node.declared.above(boundary.floor());
      copy.redirect(target -> requireNonNull(copies.getOrDefault(target, stubs.get(target))));
      if (node.catches != null) {
        copy.catches = chains.computeIfAbsent(node.catches, all -> Catch.redirect(all, handlers));
      }
      // The sole exit of a piece returns its one value as it is.
      if (node.isReturn() && boundary.exits().size() > 1) {
        Code stub = leave(node, 0);
        copy.replaceWith(stub.start());
        code.addAll(stub.nodes());
      }
    }
    code.addAll(stubCode);
    return code;
  }

  /** The code has the line that runs next, so a debugger stops on no line that does not run. */
  private Code leave(Node like, int number) {
    Exit exit = boundary.exits().get(number);
    List<Variable> sources = new ArrayList<>(caller.temporaries(exit.operands()));
    Code code = new Code(like).store(sources);
    sources.addAll(exit.variables());
    results.send(code, number, sources);
    return code;
  }

  private boolean declareParameters(Graph piece) {
    Map<Variable, Value> parameters = new LinkedHashMap<>();
    if (boundary.hasReceiver()) {
      parameters.put(Variable.THIS, entry.frame().typeOf(Variable.THIS));
    }
    Code prologue = new Code(entry);
    List<Variable> live = piece.entry().live().values();
    live.sort(Variable.BY_SLOT);
    live.removeIf(parameters::containsKey);
    for (Variable variable : live) {
      int operand = operands.indexOf(variable);
      Value type = operand < 0 ? entry.frame().typeOf(variable) : boundary.operands().get(operand);
      if (!types.canPass(type)) {
        return false;
      } else if (type.isNull()) {
        prologue.add(Opcodes.ACONST_NULL).store(variable);
      } else {
        arguments.put(variable, type);
        parameters.put(variable, types.declared(type));
        if (!types.canDeclare(type)) {
          types.restore(prologue.load(variable), Value.OBJECT, type);
          prologue.store(variable);
        }
      }
    }
    piece.parameters(parameters);
    if (prologue.nodes().size() > 1) {
      piece.prepend(prologue);
      piece.findLiveVariables();
    }
    piece.findTypes();
    return arguments.keySet().stream().mapToInt(each -> each.kind().words()).sum() <= MAX_ARGUMENTS;
  }

  private void call(MethodInsnNode piece, Retention retention) {
    Code code = new Code(entry).under(region().outer()).store(operands);
    if (boundary.hasReceiver()) {
      code.load(Variable.THIS);
    }
    code.load(List.copyOf(arguments.keySet()));
    code.clear(operands)
        .clear(boundary.written().stream().filter(each -> retention.mayHold(entry, each)).toList());
    int afterCall = code.add(piece).nodes().size();
    List<Code> exits = IntStream.range(0, boundary.exits().size()).mapToObj(this::goOn).toList();
    if (exits.isEmpty()) {
      // The piece can only throw or loop for ever, but the verifier does not know that.
      code.add(Opcodes.ACONST_NULL, Opcodes.ATHROW);
    } else {
      results.dispatch(code, exits.stream().map(Code::start).toList());
    }
    // Other code runs next than the handlers around this glue are for.
    for (int i = 0; i < code.nodes().size(); i++) {
      code.nodes().get(i).critical = i >= afterCall;
    }
    exits.forEach(exit -> exit.nodes().forEach(node -> node.critical = true));
    if (results.mostCarried() > 0) {
      // A later piece that ended here would use the carriers while they are still full.
      code.nodes().stream().skip(afterCall).forEach(node -> node.bundled = true);
      exits.forEach(exit -> exit.nodes().forEach(node -> node.bundled = true));
    }
    entry.freeze();
    caller.replace(entry, code);
    exits.forEach(exit -> caller.insertAfter(entry, exit.nodes()));
  }

  private Code goOn(int number) {
    Exit exit = boundary.exits().get(number);
    Node target = exit.target();
    Code code = new Code(target == null ? entry : target).under(region().outer());
    results.receive(code, number);
    // The stores cannot throw, and may give a variable a type that the handlers do not expect.
    code.under(null).store(exit.variables());
    if (target == null) {
      return code.add(Type.getReturnType(caller.method().desc).getOpcode(Opcodes.IRETURN));
    }
    target.freeze();
    return code.then(target);
  }
}
