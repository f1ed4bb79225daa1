/** Finds calls that decode a constant, and computes their values at build time. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.fold;

import org.jspecify.annotations.NullMarked;
