/** What a scan finds and a plan decides on: literals, their sites, and reasons to stay. */
@NullMarked
package io.github.rodata.emitter.internal.rewrite.literal;

import org.jspecify.annotations.NullMarked;
