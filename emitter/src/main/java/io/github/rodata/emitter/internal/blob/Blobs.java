package io.github.rodata.emitter.internal.blob;

import io.github.rodata.runtime.Decoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers blobs, so that a text is compressed once however often it is weighed. Thread-safe. */
public final class Blobs {
  private final Map<List<String>, byte[]> blobs = new ConcurrentHashMap<>();
  private final Map<List<String>, Integer> sizesInJar = new ConcurrentHashMap<>();

  public byte[] of(List<String> texts) {
    return blobs.computeIfAbsent(texts, BlobEncoder::encode);
  }

  /** Returns about how many bytes of a jar the texts take while they are in a class's pool. */
  public int sizeInJar(List<String> texts) {
    byte[] blob = of(texts);
    if (BlobEncoder.isDeflated(blob) && texts.stream().allMatch(Texts::isLatin1)) {
      // The jar deflates nearly the same bytes.
      return blob.length - Decoder.BLOB_HEADER;
    }
    return sizesInJar.computeIfAbsent(texts, BlobEncoder::sizeInJar);
  }
}
