package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A place in the original with a place in the split method, and what holds whenever both are there.
 * Two words have the same symbol if they had equal values on every way to it.
 */
final class Junction {
  final Machine original;
  final Machine split;

  /** Whether a stretch starts here. Otherwise one has ended. */
  final boolean startsStretch;

  private List<Set<String>> types = List.of();

  Junction(Machine original, Machine split, boolean startsStretch) {
    this.original = original.copy();
    this.split = split.copy();
    this.startsStretch = startsStretch;
  }

  Knowledge knowledge(Values values) {
    return new Knowledge(values, types);
  }

  /**
   * Takes in one way here, and returns whether less is known than before.
   *
   * @param first whether it is the way that this was made from
   */
  boolean merge(Machine newOriginal, Machine newSplit, Knowledge known, boolean first) {
    Knowledge old = first ? known : knowledge(known.values);
    List<Activation> mine = calls(original, split);
    List<Activation> theirs = calls(newOriginal, newSplit);
    Map<Long, Integer> symbols = new HashMap<>();
    List<Set<String>> merged = new ArrayList<>();
    boolean changed = first;
    for (int i = 0; i <= mine.size(); i++) {
      boolean cells = i == mine.size();
      int[] words = cells ? split.cells : mine.get(i).words;
      int[] others = cells ? newSplit.cells : theirs.get(i).words;
      for (int at = 0; at < (cells ? words.length : mine.get(i).top); at++) {
        int before = words[at];
        int now = others[at];
        if (before != now || !staysKnown(now, known.values)) {
          words[at] =
              symbols.computeIfAbsent(
                  // Spreads the hashes of pairs whose halves are alike.
                  before * 0x1_9E37_79B9L + now,
                  unused -> {
                    merged.add(commonTypes(before, old, now, known));
                    return -merged.size();
                  });
          changed |= words[at] != before;
        }
      }
    }
    changed |= !merged.equals(types);
    types = merged;
    return changed;
  }

  /** A sliced switch has pushed a bound for its key by now, and a concatenation its moved texts. */
  private boolean staysKnown(int value, Values values) {
    Operation next = original.current().operation();
    Object meaning = values.meaning(value);
    return values.lasts(value)
        || (next instanceof Operation.Concat && meaning instanceof Operation.Text)
        || (next instanceof Operation.Plain plain
            && Branches.isSwitch(plain.opcode())
            && meaning instanceof Integer);
  }

  private static List<Activation> calls(Machine one, Machine other) {
    List<Activation> calls = new ArrayList<>(one.calls());
    calls.addAll(other.calls());
    return calls;
  }

  private static Set<String> commonTypes(int one, Knowledge ofOne, int other, Knowledge ofOther) {
    Set<String> left = ofOne.typesOf(one);
    Set<String> right = ofOther.typesOf(other);
    if (one == Values.NULL) {
      return right;
    } else if (other == Values.NULL || right.containsAll(left)) {
      return left;
    }
    return left.stream().filter(right::contains).collect(Collectors.toSet());
  }
}
