/** Reads and writes the tar format, plain or in gzip. */
@NullMarked
package io.github.rodata.emitter.internal.archive.tar;

import org.jspecify.annotations.NullMarked;
