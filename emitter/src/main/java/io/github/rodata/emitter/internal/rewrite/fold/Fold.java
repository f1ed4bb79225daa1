package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.emitter.internal.model.Constant;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A run of instructions that decodes a constant, and that one load of its value can replace.
 *
 * @param instructions the run, in order, without labels and line numbers; it takes nothing from the
 *     stack, leaves the value, and no branch, handler or frame lands inside it
 * @param load the one among them that pushes the text
 * @param readOnly whether the run wraps its bytes in a read-only buffer
 * @param explicit whether the user asked for it by calling a format, so that it folds at any length
 */
public record Fold(
    List<AbstractInsnNode> instructions,
    AbstractInsnNode load,
    String text,
    Constant value,
    boolean readOnly,
    boolean explicit) {}
