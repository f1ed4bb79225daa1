package io.github.rodata.splitter.internal.graph;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableAnnotationNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns a method into a graph, and decides how far its frames can be believed. */
public final class GraphReader {
  private final MethodNode method;
  private final Graph.Origin origin;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<LabelNode, Integer> places = new HashMap<>();
  private final Map<Integer, Variable> variables = new HashMap<>();
  private final Map<Variable, Value> parameters = new LinkedHashMap<>();

  private GraphReader(ClassNode host, MethodNode method) {
    this.method = method;
    origin = new Graph.Origin(host, method);
  }

  /** Returns the analyzed graph. The method stays as it is. */
  public static Graph read(ClassNode host, MethodNode method, Surroundings surroundings) {
    return new GraphReader(host, method).read(surroundings);
  }

  private Graph read(Surroundings surroundings) {
    readParameters();
    readInstructions();
    nodes.forEach(this::link);
    readLines();
    readHandlers();
    readNames();
    Map<Node, Frame> frames = surroundings.computesFrames() ? Map.of() : readFrames();

    List<Node> all = new ArrayList<>(nodes);
    all.addAll(0, new Code(nodes.get(0)).then(nodes.get(0)).nodes());
    Graph graph = new Graph(origin, (method.access & Opcodes.ACC_STATIC) == 0, all);
    graph.parameters(parameters);
    graph.findLiveVariables();
    int version = origin.host.version & 0xFFFF;
    boolean complete = !surroundings.computesFrames() && hasFrameAtEachTarget(graph, frames);
    if (complete && version > Opcodes.V1_6) {
      frames.forEach((node, frame) -> node.declared = frame);
    } else {
      if (version < Opcodes.V1_6 || (version == Opcodes.V1_6 && !complete)) {
        Webs.separate(graph);
        graph.findLiveVariables();
      }
      new Typing(graph, surroundings::commonSupertype).run();
      graph.nodes().stream()
          .filter(node -> node.firstSource < node.lastSource)
          .forEach(Node::freeze);
      complete &= version == Opcodes.V1_6 && confirm(graph, frames);
    }
    origin.hasFrames = complete || (version > Opcodes.V1_6 && !surroundings.computesFrames());
    graph.findTypes();
    return graph;
  }

  private static boolean hasFrameAtEachTarget(Graph graph, Map<Node, Frame> frames) {
    return graph.nodes().stream()
        .skip(1)
        .filter(node -> node.firstSource != node.index - 1 || node.lastSource != node.index - 1)
        .allMatch(frames::containsKey);
  }

  /**
   * The JVM forgives wrong frames in a class of version 50. So such frames are kept, but a type in
   * them is believed only if the code itself shows it.
   */
  private static boolean confirm(Graph graph, Map<Node, Frame> frames) {
    Map<Node, Frame> confirmed = new HashMap<>();
    for (Node node : graph.nodes()) {
      Frame claimed = frames.get(node);
      if (claimed == null) {
        continue;
      } else if (!kinds(claimed.stack()).equals(kinds(node.frame.stack()))) {
        return false;
      }
      IntMap<Value> references = IntMap.empty();
      for (Variable variable : node.live.values()) {
        if (variable.kind() == Kind.REFERENCE) {
          Value type = claimed.references().get(variable.slot());
          type = type == null ? node.frame.typeOf(variable) : type;
          references = references.with(variable.slot(), judge(type, node.frame.typeOf(variable)));
        }
      }
      Operands stack = Operands.EMPTY;
      for (int above = node.depth() - 1; above >= 0; above--) {
        stack = stack.push(judge(claimed.stack().peek(above), node.frame.stack().peek(above)));
      }
      confirmed.put(node, new Frame(stack, references));
    }
    confirmed.forEach((node, frame) -> node.declared = frame);
    return true;
  }

  private static List<Kind> kinds(Operands stack) {
    return stack.from(0).stream().map(Value::kind).toList();
  }

  private static Value judge(Value claimed, Value shown) {
    return claimed.equals(shown) || shown.isUnconstructed() ? shown : claimed.doubted();
  }

  private void readParameters() {
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      boolean constructs = method.name.equals("<init>");
      parameters.put(
          variable(0, Kind.REFERENCE),
          constructs ? Value.UNCONSTRUCTED_THIS : Value.ofClass(origin.host.name));
    }
    for (Type type : Type.getArgumentTypes(method.desc)) {
      parameters.put(variable(origin.slots, Kind.of(type)), Value.of(type));
    }
  }

  private Variable variable(int slot, Kind kind) {
    origin.slots = Math.max(origin.slots, slot + kind.words());
    Variable variable = new Variable(slot, kind, null);
    return variables.computeIfAbsent(variable.key(), unused -> variable);
  }

  private void readInstructions() {
    for (AbstractInsnNode insn : method.instructions) {
      int opcode = insn.getOpcode();
      if (insn instanceof LabelNode label) {
        places.put(label, nodes.size());
      } else if (opcode == Opcodes.JSR || opcode == Opcodes.RET) {
        throw new Unsplittable(Obstacle.SUBROUTINE);
      } else if (opcode >= 0) {
        Node node = new Node(insn);
        if (insn instanceof VarInsnNode access) {
          int first = node.isLoad() ? Opcodes.ILOAD : Opcodes.ISTORE;
          node.variable = variable(access.var, Kind.at(opcode - first));
        } else if (insn instanceof IincInsnNode increment) {
          node.variable = variable(increment.var, Kind.INT);
        }
        node.origin = nodes.size();
        nodes.add(node);
      }
    }
    // Dead code may run off the end, or jump there.
    Node end = new Node(Node.PLACE);
    end.origin = nodes.size();
    end.next = end;
    nodes.add(end);
  }

  private int place(LabelNode label) {
    Integer place = places.get(label);
    if (place == null) {
      throw new Unsplittable(Obstacle.INVALID);
    }
    return place;
  }

  private Node at(LabelNode label) {
    return nodes.get(place(label));
  }

  private void link(Node node) {
    if (node.insn instanceof JumpInsnNode jump) {
      node.targets = new Node[] {at(jump.label)};
    } else if (node.insn instanceof TableSwitchInsnNode table) {
      node.keys = IntStream.rangeClosed(table.min, table.max).toArray();
      node.targets = targets(table.labels, table.dflt);
    } else if (node.insn instanceof LookupSwitchInsnNode lookup) {
      node.keys = lookup.keys.stream().mapToInt(Integer::intValue).toArray();
      node.targets = targets(lookup.labels, lookup.dflt);
    }
    boolean ends = node.opcode == Opcodes.GOTO || node.opcode == Opcodes.ATHROW;
    if (node.insn != null && !ends && !node.isSwitch() && !node.isReturn()) {
      node.next = nodes.get(node.origin + 1);
    }
  }

  private Node[] targets(List<LabelNode> cases, LabelNode otherwise) {
    return Stream.concat(cases.stream(), Stream.of(otherwise)).map(this::at).toArray(Node[]::new);
  }

  private void readLines() {
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof LineNumberNode row) {
        Node node = at(row.start);
        node.lineRows = Arrays.copyOf(node.lineRows, node.lineRows.length + 1);
        node.lineRows[node.lineRows.length - 1] = row.line;
      }
    }
    int line = Node.NO_LINE;
    for (Node node : nodes) {
      line = node.lineRows.length == 0 ? line : node.lineRows[node.lineRows.length - 1];
      node.line = line;
    }
  }

  private void readHandlers() {
    List<TryCatchBlockNode> rows = method.tryCatchBlocks;
    Map<Integer, List<Integer>> toggledAt = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      if (place(rows.get(i).start) < place(rows.get(i).end)) {
        for (LabelNode edge : List.of(rows.get(i).start, rows.get(i).end)) {
          toggledAt.computeIfAbsent(place(edge), unused -> new ArrayList<>()).add(i);
        }
      }
    }
    // A compiler leaves gaps in a try block, and its rows are one handler all the same.
    Map<List<Object>, TryCatchBlockNode> alike = new HashMap<>();
    NavigableSet<Integer> open = new TreeSet<>();
    Catch catches = null;
    for (Node node : nodes) {
      List<Integer> toggled = toggledAt.get(node.origin);
      if (toggled != null) {
        toggled.stream().filter(row -> !open.remove(row)).forEach(open::add);
        catches = null;
        for (int number : open.descendingSet()) {
          TryCatchBlockNode row = rows.get(number);
          Node handler = at(row.handler);
          List<Object> key = List.of(handler, String.valueOf(row.type));
          catches = new Catch(alike.computeIfAbsent(key, unused -> row), handler, catches);
        }
      }
      node.catches = catches;
    }
  }

  private void readNames() {
    if (method.localVariables != null) {
      for (LocalVariableNode row : method.localVariables) {
        origin.names.add(
            new LocalName(row.index, place(row.start), place(row.end), row, null, false));
      }
    }
    readAnnotations(method.visibleLocalVariableAnnotations, true);
    readAnnotations(method.invisibleLocalVariableAnnotations, false);
  }

  private void readAnnotations(@Nullable List<LocalVariableAnnotationNode> all, boolean visible) {
    for (LocalVariableAnnotationNode each :
        all == null ? List.<LocalVariableAnnotationNode>of() : all) {
      for (int i = 0; i < each.index.size(); i++) {
        int from = place(each.start.get(i));
        origin.names.add(
            new LocalName(each.index.get(i), from, place(each.end.get(i)), null, each, visible));
      }
    }
  }

  private Map<Node, Frame> readFrames() {
    FrameReader reader =
        new FrameReader(
            parameters.values(),
            label -> Objects.requireNonNullElse(at(label).insn, new InsnNode(Opcodes.NOP)));
    Map<Node, Frame> frames = new HashMap<>();
    int count = 0;
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof FrameNode frame) {
        frames.put(nodes.get(count), reader.next(frame));
      }
      count += insn.getOpcode() >= 0 ? 1 : 0;
    }
    return frames;
  }
}
