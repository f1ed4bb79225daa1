/** Decides what moves and how, and gives a reason for what stays. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.plan;

import org.jspecify.annotations.NullMarked;
