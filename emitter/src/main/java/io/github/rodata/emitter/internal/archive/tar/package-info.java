/**
 * Reads and writes the tar format, plain or in gzip.
 *
 * <p>This is written by hand because a rewrite must leave every header as it is (rule C5). Commons
 * Compress 1.28 parses each header and builds it anew: a plain copy through it changes the headers
 * that GNU tar wrote, and writes a sparse file in full. It would also add three jars, of 2.7 MB.
 * The tests check this code against it.
 *
 * <p>It does not support other compression, archives of several volumes, or a global header that
 * sets a size. It copies sparse files, and cannot read them.
 */
@NullMarked
package io.github.rodata.emitter.internal.archive.tar;

import org.jspecify.annotations.NullMarked;
