package io.github.rodata.emitter.internal.rewrite.literal;

/**
 * A run of instructions, by position, so that a scan keeps no parsed class alive.
 *
 * @param method the index of the method in its class
 * @param first the index of the first node in ASM's list for that method
 * @param last the index of the last
 */
public record Span(int method, int first, int last) {}
