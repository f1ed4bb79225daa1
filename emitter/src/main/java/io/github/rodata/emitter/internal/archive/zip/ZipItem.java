package io.github.rodata.emitter.internal.archive.zip;

import io.github.rodata.emitter.internal.archive.entry.Entry;

/**
 * Where a file or a folder lies in a zip.
 *
 * @param entry its name and sizes; a folder's index is -1
 * @param start the place of its local header
 * @param end the place of whatever comes next, so past its data, its descriptor and any padding
 * @param record the place of its record within the central directory
 */
record ZipItem(Entry entry, boolean deflated, int crc, long start, long end, int record) {
  boolean isFolder() {
    return entry.index() < 0;
  }

  /** Commons Compress writes an entry that it is given twice as two records for the same data. */
  boolean isTwinOf(ZipItem other) {
    return start == other.start && entry.name().equals(other.entry.name());
  }

  ZipItem endingAt(long place) {
    return new ZipItem(entry, deflated, crc, start, place, record);
  }
}
