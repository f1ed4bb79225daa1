package io.github.rodata.emitter.internal.format;

/** The methods of a holder of bytes. */
public enum BytesView {
  /** A fresh array, decoded for this call, so that the holder keeps nothing. */
  DECODED("decode", "()[B"),
  /** A fresh array, cloned from the one that the holder keeps. */
  CLONED("bytes", "()[B"),
  /** A new read-only buffer over the array that the holder keeps. */
  BUFFER("buffer", "()Ljava/nio/ByteBuffer;"),
  /** The interned string whose UTF-8 the bytes are. */
  TEXT("text", "()Ljava/lang/String;");

  private final String name;
  private final String descriptor;

  BytesView(String name, String descriptor) {
    this.name = name;
    this.descriptor = descriptor;
  }

  Member method() {
    return new Member(name, descriptor);
  }
}
