package io.github.rodata.emitter.internal.archive.zip;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  @Test
  void givesTheFilesBytesInAnyOrder() throws IOException {
    Random random = new Random(1);
    byte[] file = new byte[300_000];
    random.nextBytes(file);
    ReadAhead ahead = new ReadAhead(ByteRange.of(file));

    for (int i = 0, from = 0; i < 2_000; i++) {
      from = from == file.length || i % 50 == 0 ? random.nextInt(file.length) : from;
      int length = Math.min(file.length - from, random.nextInt(i % 10 == 0 ? 40_000 : 4_000));

      assertThat(ahead.read(from, length)).isEqualTo(Arrays.copyOfRange(file, from, from + length));
      from += length;
    }
  }
}
