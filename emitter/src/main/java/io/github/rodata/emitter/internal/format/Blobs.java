package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.runtime.Decoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers blobs, so that a text is compressed once however often it is weighed. Thread-safe. */
public final class Blobs {
  private final Map<List<Constant>, byte[]> blobs = new ConcurrentHashMap<>();
  private final Map<List<Constant>, Integer> sizesInJar = new ConcurrentHashMap<>();

  public byte[] of(List<Constant> constants) {
    return blobs.computeIfAbsent(constants, BlobEncoder::encode);
  }

  /** Returns about how many bytes of a jar the constants take while they are in a class. */
  public int sizeInJar(List<Constant> constants) {
    byte[] blob = of(constants);
    if (BlobEncoder.isDeflated(blob)
        && constants.stream()
            .allMatch(c -> c instanceof Constant.Text text && Texts.isLatin1(text.value()))) {
      // The jar deflates nearly the same bytes.
      return blob.length - Decoder.BLOB_HEADER;
    }
    return sizesInJar.computeIfAbsent(constants, BlobEncoder::sizeInJar);
  }
}
