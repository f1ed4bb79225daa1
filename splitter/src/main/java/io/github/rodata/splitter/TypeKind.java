package io.github.rodata.splitter;

import java.lang.reflect.Modifier;
import java.util.regex.Pattern;

/**
 * What is known of a type, which decides how a value that was passed as an {@code Object} gets it
 * back.
 */
public enum TypeKind {
  /** A class that any code may name. A cast to it cannot fail. */
  PUBLIC_CLASS,

  /** A class, to which only code with access may cast. */
  CLASS,

  /**
   * An interface that is there whenever the program runs. It gets no cast, which could fail: the
   * verifier lets any object pass for an interface, once it has loaded it.
   */
  PRESENT_INTERFACE,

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
  public static TypeKind ofJdk(String type) {
    if (LASTING.matcher(type).matches()) {
      return PRESENT_INTERFACE;
    } else if (!type.startsWith("java/")) {
      return UNKNOWN;
    }
    try {
      Class<?> found =
          Class.forName(type.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
      boolean open =
          Modifier.isPublic(found.getModifiers())
              && found.getModule().equals(Object.class.getModule());
      return found.isInterface() ? UNKNOWN : open ? PUBLIC_CLASS : CLASS;
    } catch (ClassNotFoundException e) {
      return UNKNOWN;
    }
  }
}
