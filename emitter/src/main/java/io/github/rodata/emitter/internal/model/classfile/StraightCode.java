package io.github.rodata.emitter.internal.model.classfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Cuts a method into runs of instructions that can be entered only at their start. */
public final class StraightCode {
  private StraightCode() {}

  /** Returns the runs, without labels and line numbers. None crosses the edge of a try range. */
  public static List<List<AbstractInsnNode>> runs(MethodNode method) {
    Set<LabelNode> edges = edges(method);
    List<List<AbstractInsnNode>> runs = new ArrayList<>();
    List<AbstractInsnNode> run = new ArrayList<>();
    runs.add(run);
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= 0) {
        run.add(node);
      } else if (node instanceof FrameNode || (node instanceof LabelNode && edges.contains(node))) {
        run = new ArrayList<>();
        runs.add(run);
      }
    }
    return runs;
  }

  /** Frames alone would not do: class files before Java 6 have none. */
  private static Set<LabelNode> edges(MethodNode method) {
    Set<LabelNode> edges = new HashSet<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      edges.addAll(List.of(block.start, block.end, block.handler));
    }
    for (AbstractInsnNode node : method.instructions) {
      edges.addAll(Jumps.targets(node));
    }
    return edges;
  }
}
