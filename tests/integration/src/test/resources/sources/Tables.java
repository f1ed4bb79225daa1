package app;

import static io.github.rodata.integration.programs.ArrayPrinter.next;
import static io.github.rodata.integration.programs.ArrayPrinter.show;

public class Tables {
  static {
    show(new boolean[] {true, false, true});
    show(new byte[] {-128, 0, 127});
    show(new short[] {-32768, 0, 32767});
    show(new char[] {'a', '\0', '\uffff'});
    show(new int[] {Integer.MIN_VALUE, 0, 100000});
    show(new long[] {Long.MIN_VALUE, 0, 1, 1L << 40});
    show(new float[] {-0f, 0f, 2f, Float.NaN, 1e-45f});
    show(new double[] {-0d, 0d, 1d, Double.NaN, 4.9e-324});
    show(new String[] {"one", null, "", "one more"});
    show(new int[][][] {{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}});
    show(new long[][] {{1}, {}, null, {0, 0, 3}});
    show(new String[][] {{"a", null}, null, {"b"}});
    show(new Object[][] {{"key", "value"}, {"list", new String[] {"x", "y"}}, {"none", null}});
    show(new int[] {1, next(), 3, next() > 1 ? next() : 0, 5});
    show(new Object[] {"first", next(), new int[] {1, 2}, ("number " + next()).intern(), "last"});
  }

  final int[] own = {MANY};

  int[][] rows() {
    return new int[][] {{MANY}, {MANY}};
  }

  int[] partly() {
    return new int[] {MANY, next(), MANY};
  }

  public static void main(String[] args) {
    for (int i = 0; i < 2; i++) {
      Tables tables = new Tables();
      show(tables.own);
      show(tables.rows());
      show(tables.partly());
    }
  }
}
