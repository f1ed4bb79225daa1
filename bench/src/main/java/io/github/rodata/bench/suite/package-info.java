/** One class for each suite. */
@NullMarked
package io.github.rodata.bench.suite;

import org.jspecify.annotations.NullMarked;
