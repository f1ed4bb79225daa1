/**
 * Moves large literals into a read-only data section. Start at {@link
 * io.github.rodata.emitter.Rodata}.
 */
@NullMarked
package io.github.rodata.emitter;

import org.jspecify.annotations.NullMarked;
