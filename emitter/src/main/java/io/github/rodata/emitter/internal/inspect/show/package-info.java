/** Lists what the holders of an input have, and who uses it. */
@NullMarked
package io.github.rodata.emitter.internal.inspect.show;

import org.jspecify.annotations.NullMarked;
