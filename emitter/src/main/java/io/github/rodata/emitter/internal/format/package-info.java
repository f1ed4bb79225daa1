/** The data section: blobs, the classes that hold them, and the loads that use those. */
@NullMarked
package io.github.rodata.emitter.internal.format;

import org.jspecify.annotations.NullMarked;
