/** Adds up what a run found, in bounded memory. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.result;

import org.jspecify.annotations.NullMarked;
