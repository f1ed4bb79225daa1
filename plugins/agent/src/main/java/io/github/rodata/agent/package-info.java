/** A Java agent that lets any copy of ASM write methods and strings of any size. It has no API. */
@NullMarked
package io.github.rodata.agent;

import org.jspecify.annotations.NullMarked;
