/** Reads and writes jars, directories and class files. */
@NullMarked
package io.github.rodata.emitter.internal.archive;

import org.jspecify.annotations.NullMarked;
