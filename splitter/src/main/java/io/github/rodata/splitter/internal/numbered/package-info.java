/** The fallback: consecutive pieces that pass their variables through an object. */
@NullMarked
package io.github.rodata.splitter.internal.numbered;

import org.jspecify.annotations.NullMarked;
