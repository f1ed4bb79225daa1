/** Loads and runs the literal formats, which turn a text into a constant. */
@NullMarked
package io.github.rodata.emitter.internal.model.formats;

import org.jspecify.annotations.NullMarked;
