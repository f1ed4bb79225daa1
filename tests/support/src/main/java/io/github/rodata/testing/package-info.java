/** What the tests of several modules share: JDKs, processes, a compiler and jars. */
@NullMarked
package io.github.rodata.testing;

import org.jspecify.annotations.NullMarked;
