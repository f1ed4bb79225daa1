/** Encodes texts as the blobs that the runtime's decoder reads. */
@NullMarked
package io.github.rodata.emitter.internal.blob;

import org.jspecify.annotations.NullMarked;
