/** The {@code rodata} command: a thin front end to {@link io.github.rodata.emitter.Rodata}. */
@NullMarked
package io.github.rodata.cli;

import org.jspecify.annotations.NullMarked;
