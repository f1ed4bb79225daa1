package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instruction in its general form: {@code iload_1} and {@code wide iload} are both {@code
 * iload}, each {@code ldc} is {@code ldc}, and {@code goto_w} is {@code goto}.
 *
 * @param numbers its local variable, its immediate operands, or the keys of a switch
 * @param targets the offsets that it may jump to
 */
public record Instruction(
    int offset,
    int opcode,
    @Nullable PoolEntry constant,
    List<Integer> numbers,
    List<Integer> targets) {}
