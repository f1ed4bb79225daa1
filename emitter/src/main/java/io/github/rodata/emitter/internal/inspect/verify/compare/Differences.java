package io.github.rodata.emitter.internal.inspect.verify.compare;

import java.util.ArrayList;
import java.util.List;

/** The problems of one class, each as the end of a sentence. */
final class Differences {
  private static final int BEFORE = 60;
  private static final int AFTER = 60;

  private final List<String> problems = new ArrayList<>();

  List<String> problems() {
    return problems;
  }

  void add(String problem) {
    problems.add(problem);
  }

  /** Notes the first item in which two lists differ, and returns whether they are equal. */
  boolean same(String what, List<?> expected, List<?> found) {
    for (int i = 0; i < Math.max(expected.size(), found.size()); i++) {
      if (i >= expected.size() || i >= found.size() || !expected.get(i).equals(found.get(i))) {
        String one = i < expected.size() ? expected.get(i).toString() : "nothing";
        String other = i < found.size() ? found.get(i).toString() : "nothing";
        int at = mismatch(one, other);
        add(what + ": expected " + around(one, at) + ", found " + around(other, at));
        return false;
      }
    }
    return true;
  }

  static String excerpt(String text) {
    return "\"" + around(text, 0) + "\"";
  }

  private static int mismatch(String one, String other) {
    int at = 0;
    while (at < Math.min(one.length(), other.length()) && one.charAt(at) == other.charAt(at)) {
      at++;
    }
    return at;
  }

  private static String around(String text, int at) {
    int from = Math.max(0, at - BEFORE);
    int to = Math.min(text.length(), at + AFTER);
    return (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
  }
}
