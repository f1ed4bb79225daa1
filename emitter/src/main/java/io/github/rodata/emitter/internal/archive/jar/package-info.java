/** The rules of jars: class roots, versions, libraries, signatures and layers. */
@NullMarked
package io.github.rodata.emitter.internal.archive.jar;

import org.jspecify.annotations.NullMarked;
