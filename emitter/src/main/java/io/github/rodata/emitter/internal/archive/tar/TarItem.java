package io.github.rodata.emitter.internal.archive.tar;

import io.github.rodata.emitter.internal.archive.entry.Entry;

/**
 * Where a file, a folder or a link lies in a tar.
 *
 * @param entry its name and size; the index of all but a plain file is -1
 * @param start the place of its first block, which may be a long name or a pax header
 * @param sizedPax the place of a pax header that states its size, or -1
 * @param header the place of its own header
 * @param data the place of its content
 * @param link where it leads, which for a hard link starts with a slash for the top of the tar; or
 *     "" if it is no link
 */
record TarItem(Entry entry, long start, long sizedPax, long header, long data, String link) {
  long end() {
    return data + TarHeader.padded(entry.size());
  }
}
