package io.github.rodata.integration.programs;

import java.util.TreeSet;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMakerFactory;

/** Tokenizes one line with each of RSyntaxTextArea's lexers. */
public final class Highlight {
  public static void main(String[] args) throws Exception {

    char[] line =
        "if (x < 0x1F) return \"caf\u00e9\"; <a href='b'> SELECT 1.5 // end".toCharArray();
    TokenMakerFactory factory = TokenMakerFactory.getDefaultInstance();
    for (String language : new TreeSet<>(factory.keySet())) {
      System.out.print(language);
      Token token =
          factory.getTokenMaker(language).getTokenList(new Segment(line, 0, line.length), 0, 0);
      for (; token != null && token.isPaintable(); token = token.getNextToken()) {
        System.out.print(" " + token.getType() + ":" + token.getLexeme());
      }
      System.out.println();
    }
  }
}
