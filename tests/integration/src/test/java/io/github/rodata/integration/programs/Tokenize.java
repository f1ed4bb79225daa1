package io.github.rodata.integration.programs;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;

/** Runs Lucene's table-driven tokenizers and a stemmer, found as services. */
public final class Tokenize {
  public static void main(String[] args) throws Exception {

    String text =
        "<p>Caf&eacute;s <b>running</b> at https://example.com/a?b=1, [[wiki links]] and"
            + " I.B.M. mail a@example.org \u65e5\u672c\u8a9e \ud83d\ude00</p>";
    for (String tokenizer : List.of("uax29UrlEmail", "classic", "wikipedia")) {
      try (Analyzer analyzer =
              CustomAnalyzer.builder()
                  .addCharFilter("htmlStrip")
                  .withTokenizer(tokenizer)
                  .addTokenFilter("lowercase")
                  .addTokenFilter("asciiFolding")
                  .addTokenFilter("kStem")
                  .build();
          TokenStream tokens = analyzer.tokenStream("body", text)) {
        CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
        TypeAttribute type = tokens.addAttribute(TypeAttribute.class);
        tokens.reset();
        while (tokens.incrementToken()) {
          System.out.println(term + " " + type.type());
        }
        tokens.end();
      }
    }
  }
}
