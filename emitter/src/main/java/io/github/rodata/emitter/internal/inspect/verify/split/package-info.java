/** Rule V6: runs a method and its split form side by side, on symbols. */
@NullMarked
package io.github.rodata.emitter.internal.inspect.verify.split;

import org.jspecify.annotations.NullMarked;
