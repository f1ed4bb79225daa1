package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of the values in one stretch: their types in the original, and ranges of keys. */
final class Knowledge {
  /** The ints from one to another, both included. */
  record Range(long low, long high) {
    static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  static final String STRING = "Ljava/lang/String;";

  final Values values;
  private final List<Set<String>> symbols;
  private final Map<Integer, Set<String>> learned = new HashMap<>();
  private final Map<Integer, Range> ranges = new HashMap<>();
  private int made;

  /** Takes the descriptors of each symbol's types, from -1 downwards. */
  Knowledge(Values values, List<Set<String>> symbols) {
    this.values = values;
    this.symbols = symbols;
    made = symbols.size();
  }

  Knowledge copy() {
    Knowledge copy = new Knowledge(values, symbols);
    copy.learned.putAll(learned);
    copy.ranges.putAll(ranges);
    copy.made = made;
    return copy;
  }

  static String descriptorOf(String className) {
    return className.startsWith("[") ? className : "L" + className + ";";
  }

  int newSymbol(Set<String> types) {
    learned.put(- ++made, types);
    return -made;
  }

  Set<String> typesOf(int value) {
    Set<String> types = learned.get(value);
    if (types != null) {
      return types;
    } else if (value < 0) {
      return symbols.get(-value - 1);
    }
    return values.meaning(value) instanceof Operation.Text ? Set.of(STRING) : Set.of();
  }

  /** Returns whether a value is a reference, other than a constant. */
  boolean isObject(int value) {
    return value < 0 && typesOf(value).stream().anyMatch(type -> type.length() > 1);
  }

  boolean hasType(int value, String type) {
    return value == Values.NULL
        || type.equals("Ljava/lang/Object;")
        || typesOf(value).contains(type)
        || (type.endsWith("[Ljava/lang/Object;")
            && typesOf(value).stream()
                .anyMatch(each -> each.startsWith(type.substring(0, type.indexOf('L') + 1))));
  }

  void learnType(int value, String type) {
    if ((type.startsWith("L") || type.startsWith("[")) && !hasType(value, type)) {
      Set<String> types = new HashSet<>(typesOf(value));
      types.add(type);
      learned.put(value, types);
    }
  }

  /** Learns what a frame of the original says of the words from some place on. */
  void learnTypes(List<CodeAttribute.FrameType> types, int[] words, int from) {
    int at = from;
    for (CodeAttribute.FrameType type : types) {
      if (at < words.length) {
        learnType(words[at], type.name());
      }
      at += Descriptors.slots(type.name());
    }
  }

  @Nullable Range rangeOf(int value) {
    return values.meaning(value) instanceof Integer known
        ? new Range(known, known)
        : ranges.get(value);
  }

  /** Returns a copy that knows more of a key. */
  Knowledge narrowed(int value, Range range) {
    Knowledge copy = copy();
    copy.ranges.put(value, range);
    return copy;
  }
}
