package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeAnnotationNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Writes an analyzed graph as the code of a method. Its frames list only the live variables. */
public final class GraphWriter {
  static final Map<Value, Integer> FRAME_TYPES =
      Map.of(
          Value.INT, Opcodes.INTEGER,
          Value.LONG, Opcodes.LONG,
          Value.FLOAT, Opcodes.FLOAT,
          Value.DOUBLE, Opcodes.DOUBLE,
          Value.NULL, Opcodes.NULL,
          Value.UNCONSTRUCTED_THIS, Opcodes.UNINITIALIZED_THIS);

  private final Graph graph;
  private final boolean isPiece;
  private final Map<Variable, Integer> slots = new LinkedHashMap<>();
  private final Layout layout;
  private final Map<Node, LabelNode> labels = new HashMap<>();
  private final Map<Node, LabelNode> landings = new HashMap<>();
  private final Map<Node, LabelNode> jumpLabels = new HashMap<>();
  private final IdentityHashMap<AbstractInsnNode, Node> creators = new IdentityHashMap<>();
  private final LabelNode end = new LabelNode();
  private int slotCount;

  private GraphWriter(Graph graph, boolean renumber) {
    this.graph = graph;
    this.isPiece = renumber;
    graph.parameters().keySet().forEach(parameter -> allot(parameter, renumber));
    for (Node node : graph.nodes()) {
      if (node.variable != null) {
        allot(node.variable, renumber);
      } else if (node.opcode == Opcodes.NEW) {
        creators.put(node.insn, node);
      }
    }
    layout = Layout.of(graph, this::slot);
  }

  /** For the original method, whose variables keep their slots. */
  public static GraphWriter inPlace(Graph graph) {
    return new GraphWriter(graph, false);
  }

  /** For a new method, whose variables follow its parameters. */
  public static GraphWriter renumbering(Graph graph) {
    return new GraphWriter(graph, true);
  }

  private void allot(Variable variable, boolean renumber) {
    if (!slots.containsKey(variable)) {
      int slot = renumber ? slotCount : variable.slot();
      slots.put(variable, slot);
      slotCount = Math.max(slotCount, slot + variable.kind().words());
    }
  }

  private int slot(Variable variable) {
    Integer slot = slots.get(variable);
    return requireNonNull(slot);
  }

  /** Returns at most how many bytes the code takes. */
  public int size() {
    return layout.size();
  }

  /** Replaces the code of a method. */
  public void write(MethodNode method) {
    method.tryCatchBlocks = new ArrayList<>();
    method.localVariables = new ArrayList<>();
    method.visibleLocalVariableAnnotations = null;
    method.invisibleLocalVariableAnnotations = null;
    layout.landings().forEach(handler -> landings.put(handler, new LabelNode()));
    layout.nodes().stream().filter(layout::isTarget).forEach(this::label);
    creators.values().forEach(this::label);
    writeHandlers(method);
    new NameWriter(graph, layout, slots, this::labelAt).write(method, isPiece);
    method.instructions = instructions();
    method.maxLocals = slotCount;
    // What an instruction leaves on the stack, the next one finds there.
    method.maxStack =
        graph.nodes().stream().mapToInt(node -> node.frame.stack().words()).max().orElse(0);
  }

  private LabelNode label(Node node) {
    return labels.computeIfAbsent(node.resolve(), unused -> new LabelNode());
  }

  private LabelNode labelAt(int place) {
    return place == layout.nodes().size() ? end : label(layout.nodes().get(place));
  }

  /** A jump that the layout adds has the types of its target, so it is under no handler. */
  private void writeHandlers(MethodNode method) {
    List<Node> nodes = layout.nodes();
    for (int from = 0, to = 1; from < nodes.size(); to++) {
      Catch catches = nodes.get(from).catches;
      boolean jumps = layout.jumpsToNext(to - 1);
      if (to < nodes.size() && !jumps && Objects.equals(catches, nodes.get(to).catches)) {
        continue;
      }
      for (Catch each : Catch.list(catches)) {
        LabelNode handler = landings.getOrDefault(each.handler(), label(each.handler()));
        LabelNode last = jumps ? beforeJump(nodes.get(to - 1)) : labelAt(to);
        TryCatchBlockNode row =
            new TryCatchBlockNode(labelAt(from), last, handler, each.source().type);
        row.visibleTypeAnnotations = copies(each.source().visibleTypeAnnotations);
        row.invisibleTypeAnnotations = copies(each.source().invisibleTypeAnnotations);
        method.tryCatchBlocks.add(row);
      }
      from = to;
    }
  }

  private LabelNode beforeJump(Node node) {
    return jumpLabels.computeIfAbsent(node, unused -> new LabelNode());
  }

  private static @Nullable List<TypeAnnotationNode> copies(@Nullable List<TypeAnnotationNode> all) {
    if (all == null) {
      return null;
    }
    List<TypeAnnotationNode> copies = new ArrayList<>();
    for (TypeAnnotationNode each : all) {
      TypeAnnotationNode copy = new TypeAnnotationNode(each.typeRef, each.typePath, each.desc);
      copy.values = each.values;
      copies.add(copy);
    }
    return copies;
  }

  private InsnList instructions() {
    InsnList code = new InsnList();
    if (layout.startsWithJump()) {
      code.add(new JumpInsnNode(Opcodes.GOTO, label(layout.entry())));
    }
    int line = Node.NO_LINE;
    List<Node> nodes = layout.nodes();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.line != line || node.lineRows.length > 0 || labels.containsKey(node)) {
        code.add(label(node));
        addLines(code, node, line, label(node));
        line = node.line;
      }
      if (layout.isTarget(node) || node.declared != null) {
        addFrame(code, node);
      }
      code.add(instruction(node));
      if (layout.jumpsToNext(i)) {
        code.add(beforeJump(node));
        code.add(new JumpInsnNode(Opcodes.GOTO, label(requireNonNull(node.next))));
      }
    }
    code.add(end);
    for (Node handler : layout.landings()) {
      LabelNode landing = requireNonNull(landings.get(handler));
      code.add(landing);
      addLines(code, handler, line, landing);
      line = handler.line;
      addFrame(code, handler);
      code.add(new JumpInsnNode(Opcodes.GOTO, label(handler)));
    }
    return code;
  }

  private static void addLines(InsnList code, Node node, int lineBefore, LabelNode label) {
    for (int row : node.lineRows) {
      code.add(new LineNumberNode(row, label));
    }
    if (node.lineRows.length == 0 && node.line != lineBefore) {
      // Code without a line must not take on that of its neighbour.
      code.add(new LineNumberNode(Math.max(node.line, 0), label));
    }
  }

  private void addFrame(InsnList code, Node node) {
    if (!graph.origin.hasFrames) {
      return;
    }
    List<Variable> live = node.live.values();
    live.sort(Comparator.comparingInt(this::slot));
    List<Object> locals = new ArrayList<>();
    int next = 0;
    for (Variable variable : live) {
      locals.addAll(Collections.nCopies(slot(variable) - next, Opcodes.TOP));
      locals.add(frameType(node.frame.typeOf(variable)));
      next = slot(variable) + variable.kind().words();
    }
    Object[] stack = node.frame.stack().from(0).stream().map(this::frameType).toArray();
    code.add(new FrameNode(Opcodes.F_NEW, locals.size(), locals.toArray(), stack.length, stack));
  }

  private Object frameType(Value value) {
    if (value.creator() != null) {
      return label(requireNonNull(creators.get(value.creator())));
    }
    Integer code = FRAME_TYPES.get(value);
    return code != null ? code : value.type().getInternalName();
  }

  private AbstractInsnNode instruction(Node node) {
    AbstractInsnNode insn;
    if (node.variable != null) {
      insn =
          node.insn instanceof IincInsnNode increment
              ? new IincInsnNode(slot(node.variable), increment.incr)
              : new VarInsnNode(node.opcode, slot(node.variable));
    } else if (node.isSwitch()) {
      int count = node.keys.length;
      LabelNode[] cases =
          Arrays.stream(node.targets, 0, count).map(this::label).toArray(LabelNode[]::new);
      LabelNode otherwise = label(node.otherwise());
      insn =
          node.opcode == Opcodes.TABLESWITCH
              ? new TableSwitchInsnNode(node.keys[0], node.keys[count - 1], otherwise, cases)
              : new LookupSwitchInsnNode(otherwise, node.keys, cases);
    } else if (node.targets.length > 0) {
      insn = new JumpInsnNode(node.opcode, label(node.targets[0]));
    } else {
      return node.insn == null ? new InsnNode(node.opcode) : node.insn.clone(Map.of());
    }
    if (node.insn != null) {
      insn.visibleTypeAnnotations = copies(node.insn.visibleTypeAnnotations);
      insn.invisibleTypeAnnotations = copies(node.insn.invisibleTypeAnnotations);
    }
    return insn;
  }
}
