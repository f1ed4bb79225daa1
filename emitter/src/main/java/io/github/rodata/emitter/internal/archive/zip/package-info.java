/** Reads and writes the zip format. */
@NullMarked
package io.github.rodata.emitter.internal.archive.zip;

import org.jspecify.annotations.NullMarked;
