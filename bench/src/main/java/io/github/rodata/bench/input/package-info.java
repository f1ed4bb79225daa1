/** What the benchmarks run on: generated classes and public jars. */
@NullMarked
package io.github.rodata.bench.input;

import org.jspecify.annotations.NullMarked;
