package io.github.rodata.emitter.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.runtime.ArrayDecoder;
import io.github.rodata.testing.NumberTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NumberEncodingTest {
  private static final int LENGTH = 12_000;

  /** The JDK's archive lacks the others, which would cost more memory than a small table frees. */
  @Test
  void theDecoderNamesNoBufferButThoseOfBytesAndInts() throws IOException {
    try (InputStream file = ArrayDecoder.class.getResourceAsStream("ArrayDecoder.class")) {
      assertThat(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1))
          .contains("java/nio/IntBuffer")
          .doesNotContainPattern("java/nio/(Short|Char|Long|Float|Double)Buffer");
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("F9")
  void noTypeLosesToPlainDeflate(NumberTable table) {
    for (Class<?> type : NumberTable.TYPES) {
      Object array = table.array(type, LENGTH);
      int plain = NumberTable.deflatedPlain(array);

      byte[] blob = BlobEncoder.encode(List.of(new Constant.Array(array)));

      assertThat(ArrayDecoder.arrays(blob)[0]).as("%s", type).isEqualTo(array);
      // A blob stays as it is unless deflating saves a 32nd.
      assertThat(blob.length).as("%s", type).isLessThan(plain + plain / 31 + 150);
      if (table == NumberTable.OFFSETS && (type == int.class || type == long.class)) {
        assertThat(blob.length).as("deltas of %s", type).isLessThan(plain / 2);
      }
    }
  }
}
