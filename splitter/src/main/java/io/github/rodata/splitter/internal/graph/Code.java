package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Builds a run of new instructions, all on the line of an existing one. */
public final class Code {
  private final List<Node> nodes = new ArrayList<>();
  private final int line;
  private final int origin;
  private final boolean critical;
  private @Nullable Catch catches;
  private Node last;

  /** Starts code that has no line. */
  public Code() {
    this(new Node(Node.PLACE));
  }

  public Code(Node like) {
    line = like.line;
    origin = like.origin;
    critical = like.critical;
    last = stamp(new Node(Node.PLACE));
  }

  private Node stamp(Node node) {
    node.line = line;
    node.origin = origin;
    node.critical = critical;
    node.catches = catches;
    nodes.add(node);
    return node;
  }

  public Node start() {
    return nodes.get(0);
  }

  public Node last() {
    return last;
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Puts what follows under these handlers. */
  public Code under(@Nullable Catch handlers) {
    catches = handlers;
    return this;
  }

  public Code add(Node node) {
    last.next = stamp(node);
    last = node;
    return this;
  }

  public Code add(AbstractInsnNode insn) {
    return add(new Node(insn));
  }

  public Code add(int... opcodes) {
    for (int opcode : opcodes) {
      add(new Node(opcode));
    }
    return this;
  }

  public Code load(Variable variable) {
    add(variable.kind().opcode(Opcodes.ILOAD)).last.variable = variable;
    return this;
  }

  public Code store(Variable variable) {
    add(variable.kind().opcode(Opcodes.ISTORE)).last.variable = variable;
    return this;
  }

  public Code load(List<Variable> variables) {
    variables.forEach(this::load);
    return this;
  }

  /** Stores the top operands, the highest into the last variable. */
  public Code store(List<Variable> variables) {
    for (int i = variables.size() - 1; i >= 0; i--) {
      store(variables.get(i));
    }
    return this;
  }

  /** Lets go of the objects in those of these variables that are references. */
  public Code clear(List<Variable> variables) {
    for (Variable variable : variables) {
      if (variable.kind() == Kind.REFERENCE) {
        add(Opcodes.ACONST_NULL).store(variable);
      }
    }
    return this;
  }

  public Code push(int value) {
    if (value >= -1 && value <= 5) {
      return add(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      return add(new IntInsnNode(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value));
    }
    return add(new LdcInsnNode(value));
  }

  public Code branch(int opcode, Node target) {
    add(opcode).last.targets = new Node[] {target};
    return this;
  }

  /** Ends the code by going on at a node. */
  public Code then(Node node) {
    last.next = node;
    return this;
  }

  /** Ends the code with the shorter kind of switch. */
  public Code select(SortedMap<Integer, Node> cases, Node otherwise) {
    if (cases.isEmpty()) {
      return add(Opcodes.POP).then(otherwise);
    }
    boolean dense = (long) cases.lastKey() - cases.firstKey() < 2L * cases.size();
    Node node = add(dense ? Opcodes.TABLESWITCH : Opcodes.LOOKUPSWITCH).last;
    node.keys =
        dense
            ? IntStream.rangeClosed(cases.firstKey(), cases.lastKey()).toArray()
            : cases.keySet().stream().mapToInt(Integer::intValue).toArray();
    node.targets = new Node[node.keys.length + 1];
    Arrays.fill(node.targets, otherwise);
    for (int i = 0; i < node.keys.length; i++) {
      node.targets[i] = cases.getOrDefault(node.keys[i], otherwise);
    }
    return this;
  }
}
