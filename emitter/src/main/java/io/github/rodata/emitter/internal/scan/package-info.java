/** Finds the literals of a class, their sites, and what ties them to it. */
@NullMarked
package io.github.rodata.emitter.internal.scan;

import org.jspecify.annotations.NullMarked;
