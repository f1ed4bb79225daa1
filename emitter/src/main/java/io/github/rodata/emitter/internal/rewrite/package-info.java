/** Takes an input through the phases: read, scan, plan, edit and write. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite;

import org.jspecify.annotations.NullMarked;
