/** Checks a rewritten archive against its original without running either. */
@NullMarked
package io.github.rodata.emitter.internal.inspect.verify;

import org.jspecify.annotations.NullMarked;
