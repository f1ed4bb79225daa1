/** A method as a graph of instructions: reading it, what holds at each, and writing it. */
@NullMarked
package io.github.rodata.splitter.internal.graph;

import org.jspecify.annotations.NullMarked;
