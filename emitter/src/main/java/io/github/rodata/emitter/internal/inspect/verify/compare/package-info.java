/** Compares a class with its rewritten form, and checks the rules for what may differ. */
@NullMarked
package io.github.rodata.emitter.internal.inspect.verify.compare;

import org.jspecify.annotations.NullMarked;
