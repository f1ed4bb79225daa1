/** The model of an archive: entries, their bytes, and the changes to them. */
@NullMarked
package io.github.rodata.emitter.internal.archive.entry;

import org.jspecify.annotations.NullMarked;
