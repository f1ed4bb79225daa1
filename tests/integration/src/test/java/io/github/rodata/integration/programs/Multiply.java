package io.github.rodata.integration.programs;

import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.asn1.sec.SECNamedCurves;

/** Computes on some of Bouncy Castle's SEC curves, whose parameters are long hex strings. */
public final class Multiply {
  public static void main(String[] args) throws Exception {

    for (String curve : List.of("secp256k1", "secp521r1", "sect571r1")) {
      System.out.println(
          curve
              + " "
              + SECNamedCurves.getByName(curve).getG().multiply(BigInteger.TEN).normalize());
    }
  }
}
