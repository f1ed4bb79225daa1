package io.github.rodata.integration.programs;

import com.google.common.base.CharMatcher;
import com.google.common.net.InternetDomainName;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Uses Guava's public-suffix trie, and its tables with lone surrogates. */
public final class MatchDomains {
  public static void main(String[] args) throws Exception {

    for (String host : Arrays.asList("www.example.co.uk", "a.b.github.io", "x.y.kawasaki.jp")) {
      System.out.println(InternetDomainName.from(host).topPrivateDomain());
    }
    @SuppressWarnings("deprecation")
    CharMatcher invisible = CharMatcher.invisible();
    System.out.println(IntStream.range(0, 0x10000).filter(c -> invisible.matches((char) c)).sum());
  }
}
