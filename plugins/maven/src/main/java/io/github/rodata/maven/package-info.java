/** The goals of {@code rodata-maven-plugin}. They are for Maven to call, and are no Java API. */
@NullMarked
package io.github.rodata.maven;

import org.jspecify.annotations.NullMarked;
