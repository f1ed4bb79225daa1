package io.github.rodata.integration.programs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Random;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.binary.Base64;
import org.apache.commons.codec.digest.PureJavaCrc32;
import org.apache.commons.codec.digest.PureJavaCrc32C;
import org.apache.commons.codec.digest.UnixCrypt;

/** Runs the table-driven checksums, hashes and encodings of Commons Codec. */
public final class Checksum {
  public static void main(String[] args) {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    for (byte[] data : new byte[][] {"123456789".getBytes(US_ASCII), noise}) {
      PureJavaCrc32 crc = new PureJavaCrc32();
      PureJavaCrc32C castagnoli = new PureJavaCrc32C();
      crc.update(data, 0, data.length);
      castagnoli.update(data, 0, data.length);
      System.out.printf("%x %x%n", crc.getValue(), castagnoli.getValue());
      String crypt = UnixCrypt.crypt(data, "ab");
      System.out.println(crypt + " " + new Base32().encodeAsString(Base64.decodeBase64(crypt)));
    }
  }
}
