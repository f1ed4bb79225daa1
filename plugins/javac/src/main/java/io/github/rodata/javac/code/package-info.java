/** Writes a method's bytecode as an ASM tree, which has none of the class file's limits. */
@NullMarked
package io.github.rodata.javac.code;

import org.jspecify.annotations.NullMarked;
