/** Programs that the rewriter's speed is compared with. Each takes an input and an output jar. */
@NullMarked
package io.github.rodata.bench.baseline;

import org.jspecify.annotations.NullMarked;
