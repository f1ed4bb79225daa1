package io.github.rodata.emitter.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.emit.Splice;
import io.github.rodata.emitter.internal.fold.Fold;
import io.github.rodata.emitter.internal.fold.Folder;
import io.github.rodata.emitter.internal.fold.Value;
import io.github.rodata.emitter.internal.holder.InlineBytes;
import io.github.rodata.emitter.internal.holder.Load;
import io.github.rodata.emitter.internal.holder.LoadReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Brings a method to a form that is the same before and after a rewrite: each way to load or decode
 * a constant becomes one instruction that states the value.
 */
record MethodNormalizer(LoadReader loads, Folder folder) {
  /**
   * Normalizes a method in place, and returns how many loads from holders it had.
   *
   * @param firstSpareLocal the first local variable that the original method does not have
   */
  int normalize(ClassNode owner, MethodNode method, int firstSpareLocal) {
    InsnList code = method.instructions;
    int held = replaceLoads(code);
    removeNops(code);
    for (Fold fold : folder.find(owner, method, MethodNormalizer::text, 0, new ArrayList<>())) {
      replace(code, fold.instructions(), fold.value());
    }
    removeNops(code);
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof InvokeDynamicInsnNode call) {
        new ConcatNormalizer(code, call, firstSpareLocal).normalize();
      }
    }
    labelEachNew(code);
    return held;
  }

  /** ASM labels a {@code new} whose offset some bytes of the frames happen to spell. */
  private static void labelEachNew(InsnList code) {
    for (AbstractInsnNode instruction : code.toArray()) {
      AbstractInsnNode previous = instruction.getPrevious();
      if (instruction.getOpcode() == Opcodes.NEW
          && (previous == null || previous.getOpcode() >= 0)) {
        code.insertBefore(instruction, new LabelNode());
      }
    }
  }

  static @Nullable String text(@Nullable AbstractInsnNode instruction) {
    return instruction instanceof LdcInsnNode ldc && ldc.cst instanceof String text ? text : null;
  }

  private int replaceLoads(InsnList code) {
    int held = 0;
    for (AbstractInsnNode at = code.getFirst(); at != null; ) {
      LoadReader.Match match = loads.read(at);
      List<AbstractInsnNode> run = match == null ? List.of(at) : match.instructions();
      at = run.get(run.size() - 1).getNext();
      if (match != null) {
        held += match.load() instanceof Load.Inline ? 0 : 1;
        replace(code, run, valueOf(match.load()));
      }
    }
    return held;
  }

  private static Value valueOf(Load load) {
    if (load instanceof Load.Text text) {
      return new Value.Text(text.holder().texts().get(text.index()));
    }
    if (load instanceof Load.Bytes held) {
      byte[] bytes = held.holder().texts().get(0).getBytes(ISO_8859_1);
      return switch (held.view()) {
        case DECODED, CLONED -> new Value.Bytes(bytes);
        case BUFFER -> new Value.Buffer(bytes);
        case TEXT -> new Value.Text(new String(bytes, UTF_8));
      };
    }
    return new Value.Bytes(((Load.Inline) load).bytes());
  }

  private static void replace(InsnList code, List<AbstractInsnNode> run, Value value) {
    MethodNode statement = new MethodNode();
    if (value instanceof Value.Text text) {
      statement.visitLdcInsn(text.text());
    } else if (value instanceof Value.Bytes bytes) {
      stateBytes(statement, bytes.bytes());
    } else if (value instanceof Value.Buffer buffer) {
      stateBytes(statement, buffer.bytes());
      InlineBytes.emitReadOnly(statement);
    }
    Splice.replace(code, run.get(0), run.get(run.size() - 1), statement.instructions);
  }

  /** No class file that loads can have this instruction: a class's name holds no semicolon. */
  private static void stateBytes(MethodNode code, byte[] bytes) {
    code.visitFieldInsn(Opcodes.GETSTATIC, "bytes;", Listing.describe(bytes), "[B");
  }

  private static void removeNops(InsnList code) {
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction.getOpcode() == Opcodes.NOP) {
        code.remove(instruction);
      }
    }
  }
}
