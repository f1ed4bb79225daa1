/** The command that runs the benchmarks. */
@NullMarked
package io.github.rodata.bench;

import org.jspecify.annotations.NullMarked;
