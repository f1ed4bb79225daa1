/** Picks the options to recommend, and renders a run's result as text, JSON or HTML. */
@NullMarked
package io.github.rodata.emitter.internal.report;

import org.jspecify.annotations.NullMarked;
