/** Finds the code that fills an array with constants, and computes the array. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.array;

import org.jspecify.annotations.NullMarked;
