package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Demotion;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;

/**
 * Moves variables into the carriers, for a method that has too many live at once to pass them.
 *
 * <p>The code is divided into blocks: the cases of its switches, and stretches of the rest. A
 * spilled variable is in its cell between blocks, so a cut there passes only the arrays. Within a
 * block it stays in its slot, and the JIT keeps it in a register.
 */
final class Spilling {
  /**
   * A variable that few blocks assign, as a loop's counter, costs a call little, up to this many
   * words.
   */
  private static final int WORDS_IN_REGISTERS = 8;

  private static final int FEW_BLOCKS = 2;

  private final Graph graph;
  private final int[] blocks;

  private Spilling(Graph graph, int blockSize) {
    this.graph = graph;
    blocks = new int[graph.nodes().size()];
    BitSet cases = new BitSet();
    for (Node node : graph.nodes()) {
      if (node.isSwitch()) {
        node.forEachSuccessor(target -> cases.set(target.index()));
      }
    }
    int block = 0;
    int size = 0;
    int slots = 0;
    Set<Variable> stored = new HashSet<>();
    for (Node node : graph.nodes()) {
      if (cases.get(node.index())
          || (size > blockSize && node.depth() == 0 && !node.bundled && !node.critical)) {
        block++;
        size = 0;
        slots = 0;
        stored.clear();
      }
      boolean usesCell =
          node.variable != null
              && (node.isLoad() ? !stored.contains(node.variable) : stored.add(node.variable));
      boolean writesCell = usesCell && !node.isLoad();
      slots += writesCell ? requireNonNull(node.variable).kind().words() : 0;
      // A store is followed by a load for its cell.
      size += Costs.size(node, slots) * (writesCell ? 2 : 1) + (usesCell ? Costs.CELL_BYTES : 0);
      blocks[node.index()] = block;
    }
  }

  /** Rewrites a graph, and returns about how much time that adds to one call of the method. */
  static double apply(Graph graph, Outliner.Terms terms, Carriers carriers) {
    // Only a store reaches a cell, so each parameter is stored again, in the first block.
    Code prologue = new Code(graph.entry());
    graph.parameters().keySet().stream()
        .skip(graph.hasReceiver() ? 1 : 0)
        .forEach(parameter -> prologue.load(parameter).store(parameter));
    prologue.nodes().stream().skip(1).forEach(node -> node.bundled = true);
    graph.prepend(prologue);
    graph.analyze();
    Spilling spilling = new Spilling(graph, terms.pieceSize() * 9 / 10);
    Set<Node> entries = spilling.entries();
    spilling.choose(terms.types()).forEach(carriers::spill);
    Heat heat = new Heat(graph.nodes());
    double time =
        Demotion.apply(graph, carriers, entries).stream().mapToDouble(heat::of).sum() * Costs.CELL;
    carriers.install();
    graph.analyze();
    return time;
  }

  private Set<Node> entries() {
    Set<Node> entries = new HashSet<>();
    for (Node node : graph.nodes().subList(1, blocks.length)) {
      if (blocks[node.firstSource()] != blocks[node.index()]
          || blocks[node.lastSource()] != blocks[node.index()]) {
        entries.add(node);
      }
    }
    return entries;
  }

  private List<Variable> choose(SafeTypes types) {
    Map<Variable, Integer> uses = new TreeMap<>(Variable.BY_SLOT);
    Map<Variable, Set<Integer>> assigning = new HashMap<>();
    Set<Variable> unfit = new HashSet<>(graph.hasReceiver() ? Set.of(Variable.THIS) : Set.of());
    Map<Variable, Set<Integer>> using = new HashMap<>();
    for (Node node : graph.nodes()) {
      Variable variable = node.variable;
      if (variable != null) {
        uses.merge(variable, 1, Integer::sum);
        using.computeIfAbsent(variable, unused -> new HashSet<>()).add(blocks[node.index()]);
        Set<Integer> assigned = assigning.computeIfAbsent(variable, unused -> new HashSet<>());
        if (node.written() != null) {
          assigned.add(blocks[node.index()]);
        }
        // The JIT follows a lock's object by its variable.
        boolean locks =
            requireNonNull(node.next).opcode == Opcodes.MONITORENTER
                || node.next.opcode == Opcodes.MONITOREXIT;
        if (locks
            || (node.isLoad()
                && !node.frame().typeOf(variable).isNull()
                && !types.canRestore(node.frame().typeOf(variable)))) {
          unfit.add(variable);
        }
      }
    }
    List<Variable> chosen = new ArrayList<>();
    int words = 0;
    for (Variable variable :
        uses.keySet().stream()
            .sorted(Comparator.comparing(uses::get, Comparator.reverseOrder()))
            .toList()) {
      if (requireNonNull(assigning.get(variable)).size() <= FEW_BLOCKS
          && words < WORDS_IN_REGISTERS) {
        words += variable.kind().words();
      } else if (!unfit.contains(variable) && requireNonNull(using.get(variable)).size() > 1) {
        chosen.add(variable);
      }
    }
    return chosen;
  }
}
