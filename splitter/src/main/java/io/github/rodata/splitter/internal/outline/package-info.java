/** Outlining: a region with one entry becomes a method, and its live variables the arguments. */
@NullMarked
package io.github.rodata.splitter.internal.outline;

import org.jspecify.annotations.NullMarked;
