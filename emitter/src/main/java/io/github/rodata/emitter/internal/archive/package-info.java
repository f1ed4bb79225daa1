/** Opens an input of any kind, and writes it with its changes. */
@NullMarked
package io.github.rodata.emitter.internal.archive;

import org.jspecify.annotations.NullMarked;
