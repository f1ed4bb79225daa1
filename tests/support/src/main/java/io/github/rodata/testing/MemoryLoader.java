package io.github.rodata.testing;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Loads classes from their files in memory, with verification on, and records what it is asked for.
 */
public final class MemoryLoader extends ClassLoader {
  private final Map<String, byte[]> files;
  private final Set<String> requested = new TreeSet<>();

  /** Takes class files by their paths, such as {@code p/A.class}. */
  public MemoryLoader(Map<String, byte[]> files) {
    super(getPlatformClassLoader());
    this.files = files;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    requested.add(name);
    byte[] file = files.get(name.replace('.', '/') + ".class");
    if (file == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, file, 0, file.length);
  }

  /** Returns the names that the JDK did not have, whether or not this loader had them. */
  public Set<String> requested() {
    return requested;
  }
}
