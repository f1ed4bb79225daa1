/** Measures programs in fresh JVMs, for {@code rodata measure} and the benchmarks. Not API. */
@NullMarked
package io.github.rodata.measure;

import org.jspecify.annotations.NullMarked;
