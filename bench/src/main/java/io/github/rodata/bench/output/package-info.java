/** Results as tables and plots. */
@NullMarked
package io.github.rodata.bench.output;

import org.jspecify.annotations.NullMarked;
