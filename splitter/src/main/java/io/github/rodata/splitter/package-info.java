/** The method splitter. It serves rodata's other modules, and is no part of the promised API. */
@NullMarked
package io.github.rodata.splitter;

import org.jspecify.annotations.NullMarked;
