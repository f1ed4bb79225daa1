/** The generated classes: their names, their code, and the loads that use them. */
@NullMarked
package io.github.rodata.emitter.internal.holder;

import org.jspecify.annotations.NullMarked;
