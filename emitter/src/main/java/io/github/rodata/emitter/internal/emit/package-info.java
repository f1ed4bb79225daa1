/** Applies a plan to a class file. */
@NullMarked
package io.github.rodata.emitter.internal.emit;

import org.jspecify.annotations.NullMarked;
