/**
 * What source code says to rodata: byte literals in {@link io.github.rodata.Literals}, formats of
 * your own through {@link io.github.rodata.LiteralFormat}, and annotations that keep literals in
 * place or move them. No method here takes or returns null.
 */
package io.github.rodata;
