/**
 * Brings code to a form that is the same before and after a rewrite, by computing its constants.
 */
@NullMarked
package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import org.jspecify.annotations.NullMarked;
