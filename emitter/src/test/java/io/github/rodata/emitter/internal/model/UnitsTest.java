package io.github.rodata.emitter.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0          | 0             | 0 B
          -999       | -999          | -999 B
          1023       | 1,023         | 1,023 B
          1024       | 1,024         | 1.0 KiB
          -153600    | -153,600      | -150.0 KiB
          1048524    | 1,048,524     | 1,023.9 KiB
          1048525    | 1,048,525     | 1.0 MiB
          5905580032 | 5,905,580,032 | 5.5 GiB
          """)
  void writesNumbersAndSizes(long value, String number, String bytes) {
    assertThat(Units.number(value)).isEqualTo(number);
    assertThat(Units.bytes(value)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({"1,8,12.5%", "-1,3,-33.3%", "-1,9999,0.0%", "0,0,0.0%"})
  void writesShares(long part, long whole, String percent) {
    assertThat(Units.percent(part, whole)).isEqualTo(percent);
  }
}
