/**
 * The engine, in six parts. Each uses only those before it: model, format, archive, rewrite, and
 * then report or inspect. Nothing from here down is API.
 */
@NullMarked
package io.github.rodata.emitter.internal;

import org.jspecify.annotations.NullMarked;
