/** The Gradle plugin {@code io.github.rodata}, its extension and its tasks. */
@NullMarked
package io.github.rodata.gradle;

import org.jspecify.annotations.NullMarked;
