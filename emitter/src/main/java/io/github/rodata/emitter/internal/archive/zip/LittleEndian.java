package io.github.rodata.emitter.internal.archive.zip;

/** The numbers of the zip format. In a cold JVM these are far cheaper than a ByteBuffer's. */
public final class LittleEndian {
  private LittleEndian() {}

  public static int u16(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
  }

  public static long u32(byte[] bytes, int at) {
    return u16(bytes, at) | (long) u16(bytes, at + 2) << 16;
  }

  /** Negative from 2^63 on, which no real size or offset reaches. */
  static long u64(byte[] bytes, int at) {
    return u32(bytes, at) | u32(bytes, at + 4) << 32;
  }

  static void put16(byte[] bytes, int at, int value) {
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
  }

  static void put32(byte[] bytes, int at, long value) {
    put16(bytes, at, (int) value);
    put16(bytes, at + 2, (int) (value >> 16));
  }

  public static void put64(byte[] bytes, int at, long value) {
    put32(bytes, at, value);
    put32(bytes, at + 4, value >> 32);
  }
}
