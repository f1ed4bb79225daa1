/** Adds up what a run found, draws advice from it, and renders it as text, JSON or HTML. */
@NullMarked
package io.github.rodata.emitter.internal.report;

import org.jspecify.annotations.NullMarked;
