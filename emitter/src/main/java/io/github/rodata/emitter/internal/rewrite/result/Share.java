package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;

/**
 * The part that one archive has in a run over several.
 *
 * @param name its path in the collection, or the path of an input as it was given
 * @param signed whether it stays for its signature
 * @param amount its literals
 * @param estimate the effect on it of the user's options
 */
public record Share(
    String name, Written written, boolean signed, Amount amount, Estimate estimate) {}
