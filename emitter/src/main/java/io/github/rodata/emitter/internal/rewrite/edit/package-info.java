/** Applies a plan to a class file. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.edit;

import org.jspecify.annotations.NullMarked;
