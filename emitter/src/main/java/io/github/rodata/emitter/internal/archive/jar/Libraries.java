package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import java.util.List;

/** Tells the jars that a loader opens from those that are data, in a jar or a class folder. */
public final class Libraries {
  private static final List<String> JAR = List.of(".jar");
  private static final List<String> JAVA_ARCHIVES = List.of(".jar", ".war", ".ear", ".aar");

  private Libraries() {}

  /** Returns whether an entry is a library that a Spring Boot or servlet loader would open. */
  public static boolean isLibrary(Entry entry) {
    String name = entry.name();
    return (name.startsWith("BOOT-INF/lib/")
            || name.startsWith("WEB-INF/lib/")
            || name.startsWith("WEB-INF/lib-provided/"))
        && isNamed(entry, JAR)
        && entry.kind() == Entry.Kind.CONTENT;
  }

  /** Returns whether an entry is named as an archive of classes, be it a library or data. */
  public static boolean isJavaArchive(Entry entry) {
    return isNamed(entry, JAVA_ARCHIVES);
  }

  static boolean isNamed(Entry entry, List<String> extensions) {
    String name = entry.name();
    // Neither a placeholder nor the resource fork that macOS keeps beside a file is an archive.
    return endsWithAny(name, extensions)
        && entry.size() > 0
        && entry.kind() != Entry.Kind.LINK
        && !("/" + name).contains("/._");
  }

  /** Returns whether a zip has a name under which Java opens it. */
  static boolean isJar(Container container) {
    return container.isZip() && endsWithAny(container.location(), List.of(".jar", ".war"));
  }

  private static boolean endsWithAny(String name, List<String> extensions) {
    for (String extension : extensions) {
      int length = extension.length();
      if (name.regionMatches(true, name.length() - length, extension, 0, length)) {
        return true;
      }
    }
    return false;
  }
}
