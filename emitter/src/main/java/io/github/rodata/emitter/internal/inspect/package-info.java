/** Reads an output, with none of the code that decided on it. */
@NullMarked
package io.github.rodata.emitter.internal.inspect;

import org.jspecify.annotations.NullMarked;
