/** The code that JMH times. */
@NullMarked
package io.github.rodata.bench.jmh;

import org.jspecify.annotations.NullMarked;
