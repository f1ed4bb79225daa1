/** Writes files whole or not at all. */
@NullMarked
package io.github.rodata.emitter.internal.archive.files;

import org.jspecify.annotations.NullMarked;
