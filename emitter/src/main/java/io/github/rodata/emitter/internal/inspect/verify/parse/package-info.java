/**
 * Reads a class file strictly, to a form with no pool index in it. The rewriter reads and writes
 * with ASM, which forgives what a JVM refuses and drops what it does not expect. So this reader is
 * written by hand, and a fault that ASM lets in cannot also hide here.
 */
@NullMarked
package io.github.rodata.emitter.internal.inspect.verify.parse;

import org.jspecify.annotations.NullMarked;
