package io.github.rodata.splitter;

import java.util.regex.Pattern;

/** How a reference that was passed as an {@code Object} can get its type back. */
public enum Conversion {
  /** By a cast, which cannot fail, as for any class. */
  CAST,

  /**
   * By itself: the verifier lets any object pass for an interface, so a cast could fail. It loads
   * the interface to find that out, which must therefore be there when the program runs.
   */
  IMPLICIT,

  UNKNOWN;

  /** Interfaces that every runtime since Java 6 has. Code that names a newer one may never run. */
  private static final Pattern LASTING =
      Pattern.compile(
          "java/lang/(Appendable|CharSequence|Cloneable|Comparable|Iterable|Runnable)"
              + "|java/lang/(annotation/Annotation|reflect/Type)"
              + "|java/io/(Closeable|DataInput|DataOutput|Externalizable|Flushable|Serializable)"
              + "|java/util/(Collection|Comparator|Deque|Enumeration|EventListener|(List)?Iterator|List|Queue"
              + "|RandomAccess|(Navigable|Sorted)?(Map|Set)|Map\\$Entry)"
              + "|java/util/concurrent/(Callable|ConcurrentMap|Executor|Future|locks/Lock)");

  /** Returns what holds for a type, by its internal name, if it is one of the JDK's. */
  public static Conversion ofJdk(String type) {
    if (LASTING.matcher(type).matches()) {
      return IMPLICIT;
    }
    try {
      boolean isClass =
          type.startsWith("java/")
              && !Class.forName(type.replace('/', '.'), false, ClassLoader.getPlatformClassLoader())
                  .isInterface();
      return isClass ? CAST : UNKNOWN;
    } catch (ClassNotFoundException e) {
      return UNKNOWN;
    }
  }
}
