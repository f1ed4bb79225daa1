package io.github.rodata.javac;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The instructions of a method that can throw, call or link, each with its line and the handlers
 * that are tried for it. Slots, jumps and the number of copies of a {@code finally} are left out.
 */
final class Effects {
  private Effects() {}

  static SortedSet<String> of(MethodNode method) {
    SortedSet<String> effects = new TreeSet<>();
    int line = 0;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      }
      String effect = describe(node);
      if (effect != null) {
        effects.add("line " + line + ": " + effect + " " + handlers(method, node));
      }
    }
    return effects;
  }

  private static String describe(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (node instanceof MethodInsnNode call) {
      return opcode + " " + call.owner + "." + call.name + call.desc + " " + call.itf;
    } else if (node instanceof FieldInsnNode field) {
      return opcode + " " + field.owner + "." + field.name + " " + field.desc;
    } else if (node instanceof TypeInsnNode type) {
      return opcode + " " + type.desc;
    } else if (node instanceof MultiANewArrayInsnNode array) {
      return opcode + " " + array.desc + array.dims;
    } else if (node instanceof InvokeDynamicInsnNode site) {
      // The operands of a concatenation are passed as wider types than javac's.
      return site.bsm.getOwner().endsWith("StringConcatFactory")
          ? "concatenate"
          : site.name + site.desc + site.bsm + List.of(site.bsmArgs);
    } else if (node instanceof LdcInsnNode load) {
      return load.cst instanceof Number || load.cst instanceof String ? null : "ldc " + load.cst;
    } else if (opcode == NEWARRAY) {
      return opcode + " " + ((IntInsnNode) node).operand;
    }
    boolean canThrow =
        (opcode >= IALOAD && opcode <= SALOAD)
            || (opcode >= IASTORE && opcode <= SASTORE)
            || List.of(IDIV, LDIV, IREM, LREM, ARRAYLENGTH, ATHROW, MONITORENTER).contains(opcode);
    return canThrow ? String.valueOf(opcode) : null;
  }

  /** Gives each handler as its type and the line at which it starts. */
  private static List<String> handlers(MethodNode method, AbstractInsnNode node) {
    InsnList code = method.instructions;
    int index = code.indexOf(node);
    List<String> handlers = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (code.indexOf(block.start) <= index && index < code.indexOf(block.end)) {
        handlers.add(block.type == null ? "any" : block.type + "@" + lineAt(block.handler));
      }
    }
    return handlers;
  }

  private static int lineAt(AbstractInsnNode label) {
    AbstractInsnNode node = label;
    while (node.getOpcode() < 0) {
      node = node.getNext();
    }
    while (node != null && !(node instanceof LineNumberNode)) {
      node = node.getPrevious();
    }
    return node == null ? 0 : ((LineNumberNode) node).line;
  }
}
