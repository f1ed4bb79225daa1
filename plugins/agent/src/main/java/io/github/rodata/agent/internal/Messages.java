package io.github.rodata.agent.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The agent's lines on standard error. */
final class Messages {
  private static final int METHODS_NAMED = 3;

  private Messages() {}

  /** Prints one line, whatever characters the names in it have. */
  static void print(String message) {
    System.err.println("rodata: " + message.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
  }

  static void fitted(String className, Set<String> split, boolean longStrings) {
    List<String> changes = new ArrayList<>();
    int methods = split.size();
    if (methods > 0) {
      String names =
          split.stream()
              .limit(METHODS_NAMED)
              .map(method -> method.substring(0, method.indexOf('(')))
              .collect(Collectors.joining(", "));
      String more = methods > METHODS_NAMED ? " and " + (methods - METHODS_NAMED) + " more" : "";
      changes.add("split " + names + more);
    }
    if (longStrings) {
      changes.add("cut long strings into parts");
    }
    String summary = changes.isEmpty() ? "shortened its code" : String.join("; ", changes);
    print("fitted " + className + ": " + summary);
  }
}
