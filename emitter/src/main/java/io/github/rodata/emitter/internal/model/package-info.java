/** What every part shares: constants, their wording, refusals and parallel work. */
@NullMarked
package io.github.rodata.emitter.internal.model;

import org.jspecify.annotations.NullMarked;
