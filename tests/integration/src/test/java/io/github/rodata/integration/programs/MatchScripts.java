package io.github.rodata.integration.programs;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;

/** Matches Unicode scripts and categories with RE2/J, which has them as nested arrays. */
public final class MatchScripts {
  public static void main(String[] args) {
    StringBuilder all = new StringBuilder();
    for (int point = 0; point < 0xD800; point++) {
      all.append((char) point);
    }
    for (String name : new String[] {"Greek", "Han", "Latin", "Arabic", "Lu", "Nd", "Sm"}) {
      Pattern pattern = Pattern.compile("\\p{" + name + "}+");
      for (String text : new String[] {"a\u03b1\u03b2 1", all.toString()}) {
        for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
          System.out.println(name + " " + matcher.start() + " " + matcher.end());
        }
      }
    }
    System.out.println(Pattern.matches("(?i)\\p{Lu}+", "\u01c6k"));
  }
}
