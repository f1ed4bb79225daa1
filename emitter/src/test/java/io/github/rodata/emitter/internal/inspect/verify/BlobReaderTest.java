package io.github.rodata.emitter.internal.inspect.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules F4, F5 and F9, on blobs that are spelled out from the specification. */
@Tag("F4")
@Tag("F5")
@Tag("F9")
class BlobReaderTest {
  private static final String ONE_RECORD = "00000001 00000000 ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        ONE_RECORD + "01 00000005 c481 62 c483 0000",
        ONE_RECORD + "02 00000006 010001 016203",
        ONE_RECORD + "03 00000006 010100 010362",
        ONE_RECORD + "04 00000006 010000 010262",
        "00000001 0000000a 01 0a00 f5ff 01 00000005 c481 62 c483 00"
      })
  void readsEachEncoding(String blob) throws IOException {
    assertThat(BlobReader.ofBlob(bytes(blob), Shape.SINGLE))
        .containsExactly(new Constant.Text("\u0101b\u0103"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ONE_RECORD + "05 00000002 0061",
        ONE_RECORD + "02 00000003 006100",
        ONE_RECORD + "01 00000001 ff",
        ONE_RECORD + "00 00000002 61",
        ONE_RECORD + "00 ffffffff",
        "00000001 00000006 01 0700 f8ff 00 00000001 61 61 00"
      })
  void refusesWhatIsNotInTheFormat(String blob) {
    assertThatIOException().isThrownBy(() -> BlobReader.ofBlob(bytes(blob), Shape.SINGLE));
  }

  @Test
  void readsArrays() throws IOException {
    String layout = "00 0000000f 1406 0103 0501 00 0401 0803 1a01 0600 ";
    String rests = "00 00000004 61626364 ";
    String runs = "ff 00000001 fffffffe 12 00000003 0100ff 0001fd";
    Object[] expected = {
      "abc", "abd", null, new int[] {-2}, new char[] {256, 257, 254}, new short[][] {{}}
    };

    assertThat(BlobReader.ofBlob(bytes(ONE_RECORD + layout + rests + runs), Shape.ARRAYS))
        .containsExactly(new Constant.Array(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "00 00000001 00 00 00000000, in no array",
    "00 00000003 020000 00 00000000, layout goes on",
    "00 00000002 0200 00 00000001 61, text goes on",
    "00 00000004 1201 0300 00 00000000, shares more",
    "00 00000004 1201 0200 00 00000000, does not fit",
    "00 00000006 0cffffffff07 00 00000000, ends too soon",
    "00 00000002 0a01 00 00000000 ff 00000001 0001, unknown encoding",
    "00 00000002 0202 00 00000000 01 00000001 01 01 00000001 01, whole arrays",
    "00 00000006 1402 0201 0401 00 00000000 01 00000002 0101, one type"
  })
  void refusesArraysThatAreNotInTheFormat(String records, String fault) {
    assertThatIOException()
        .isThrownBy(() -> BlobReader.ofBlob(bytes(ONE_RECORD + records), Shape.ARRAYS))
        .withMessageContaining(fault);
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }
}
