/**
 * Makes a class that is being made fit a class file. {@link io.github.rodata.emitter.fit.Fitting}
 * is the one procedure, which {@code FittingVisitor} and the plugins share. This package is public
 * for their sake, and may change in any release.
 */
@NullMarked
package io.github.rodata.emitter.fit;

import org.jspecify.annotations.NullMarked;
