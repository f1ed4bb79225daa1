/** What every phase shares. Nothing from here down is API. */
@NullMarked
package io.github.rodata.emitter.internal;

import org.jspecify.annotations.NullMarked;
