/** Finds the literals of a class, their sites, and where a move could change behaviour. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.scan;

import org.jspecify.annotations.NullMarked;
