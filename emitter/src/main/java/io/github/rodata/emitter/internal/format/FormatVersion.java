package io.github.rodata.emitter.internal.format;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The versions of the emitted format. A rewrite writes the last, and a verification knows all. A
 * holder tells which it is by the name of the decoder that it calls.
 */
public enum FormatVersion {
  ONE(1),
  TWO(2),
  THREE(3),
  FOUR(4);

  static final FormatVersion CURRENT = FOUR;

  private static final Map<String, RuntimeClass> CLASSES = new ConcurrentHashMap<>();

  private final int number;

  FormatVersion(int number) {
    this.number = number;
  }

  /** Returns the number of the version that a rewrite writes. */
  public static int written() {
    return CURRENT.number;
  }

  /** Returns the version whose decoder or reader has this name, or null if none has. */
  static @Nullable FormatVersion ofRuntimeClass(String name) {
    for (FormatVersion version : values()) {
      for (RuntimeClass.Role role : RuntimeClass.Role.values()) {
        if (role.since <= version.number
            && GeneratedNames.hasOwner(name) == (version.number >= THREE.number)
            && role.tag == GeneratedNames.tagOf(name)
            && version.runtime(role).name(GeneratedNames.stemOf(name)).equals(name)) {
          return version;
        }
      }
    }
    return null;
  }

  RuntimeClass runtime(RuntimeClass.Role role) {
    return CLASSES.computeIfAbsent(
        name() + role.tag,
        key -> this == CURRENT ? RuntimeClass.compiled(role) : RuntimeClass.released(number, role));
  }
}
