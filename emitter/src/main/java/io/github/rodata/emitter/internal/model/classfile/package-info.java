/** The model of a class file. It knows nothing of what rodata does to one. */
@NullMarked
package io.github.rodata.emitter.internal.model.classfile;

import org.jspecify.annotations.NullMarked;
