package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Cells;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The methods that run the pieces up to the next assignment and return its value. All assignments
 * of one type share one, so ten thousand enum constants take no room in the pool for it.
 */
final class Fetchers {
  private final Root.Parts parts;
  private final Graph graph;
  private final State state;
  private final boolean anyType;

  /** A class's initializer spares itself the argument by leaving its state in a static field. */
  private final @Nullable StateClass published;

  private final Map<Cells.Cell, MethodInsnNode> calls = new HashMap<>();

  /**
   * @param anyType whether a descriptor may name the type of any field that is assigned
   */
  Fetchers(Root.Parts parts, boolean anyType) {
    this.parts = parts;
    this.anyType = anyType;
    graph = parts.graph();
    state = parts.state();
    published =
        state instanceof StateClass fields && graph.method().name.equals("<clinit>")
            ? fields
            : null;
  }

  boolean usesStaticField() {
    return published != null;
  }

  void publish(Code code, boolean running) {
    if (published != null) {
      (running ? code.load(state.variable()) : code.add(Opcodes.ACONST_NULL))
          .add(published.current(Opcodes.PUTSTATIC));
    }
  }

  /** Pushes the operands of an assignment, or returns false if no fetcher can give its value. */
  boolean fetch(Code code, Request.Assignment assignment) {
    Value type = assignment.type();
    if (type.isNull() || !(anyType || parts.types().canDeclare(type))) {
      return false;
    }
    if (assignment.store().opcode == Opcodes.PUTFIELD) {
      code.load(Variable.THIS);
    }
    if (graph.hasReceiver()) {
      code.load(Variable.THIS);
    }
    if (!usesStaticField()) {
      code.load(state.variable());
    }
    code.add(calls.computeIfAbsent(state.cell(assignment.value(), type), this::add));
    return true;
  }

  private MethodInsnNode add(Cells.Cell value) {
    Code code = new Code(graph.entry());
    if (published != null) {
      code.add(published.current(Opcodes.GETSTATIC)).store(state.variable());
    } else if (graph.hasReceiver()) {
      code.load(Variable.THIS);
    }
    code.load(state.variable()).add(requireNonNull(parts.runs().get(false))).add(Opcodes.POP);
    state.read(code, value);
    code.add(value.type().kind().opcode(Opcodes.IRETURN));
    Variable[] parameters = usesStaticField() ? new Variable[0] : new Variable[] {state.variable()};
    Graph fetcher = Root.method(graph, graph.hasReceiver(), code.nodes(), parameters);
    return parts.pieces().add(fetcher, GraphWriter.renumbering(fetcher), value.type().type());
  }
}
