package io.github.rodata.emitter.internal.inspect.show;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Constant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A holder that was found in an input.
 *
 * @param archive the jar or folder that it is in
 * @param name its internal name
 * @param constants what it has, or nothing if it cannot be read
 * @param fault why it cannot be read
 * @param users the methods that load each of its constants, by index
 */
record Listed(
    String archive,
    String name,
    List<Constant> constants,
    @Nullable String fault,
    Map<Integer, SortedSet<User>> users) {
  private static final int SHORT_HASH = 9;

  /** A method, with the internal name of its class. */
  record User(String className, String method) implements Comparable<User> {
    @Override
    public int compareTo(User other) {
      return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
      return className.replace('/', '.') + "." + method;
    }
  }

  /** Returns the end of its name: its tag and its hash. */
  String hash() {
    return name.substring(GeneratedNames.stemOf(name).length());
  }

  /** Returns what the user calls a constant to see it in full. */
  String id(int index) {
    return hash().substring(0, SHORT_HASH) + ":" + index;
  }

  SortedSet<User> usersOf(int index) {
    return users.getOrDefault(index, Collections.emptySortedSet());
  }
}
