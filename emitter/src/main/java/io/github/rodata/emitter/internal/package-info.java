/** Runs the phases in order: read, scan, plan, emit, write. Nothing from here down is API. */
@NullMarked
package io.github.rodata.emitter.internal;

import org.jspecify.annotations.NullMarked;
