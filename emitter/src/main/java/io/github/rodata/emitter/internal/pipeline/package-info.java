/** Runs the phases in order: read, scan, plan, emit, write. */
@NullMarked
package io.github.rodata.emitter.internal.pipeline;

import org.jspecify.annotations.NullMarked;
