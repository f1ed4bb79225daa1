package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.holder.GeneratedNames;
import java.util.List;

/**
 * An entry's name, as a class loader reads it.
 *
 * @param root the folder that is on the class path
 * @param release the Java release of its multi-release folder, or 0
 * @param path the rest of the name
 */
public record Place(String root, int release, String path) {
  private static final List<String> ROOTS = List.of("BOOT-INF/classes/", "WEB-INF/classes/");
  private static final String VERSIONS = "META-INF/versions/";
  private static final String CLASS = ".class";

  /** The JDK passes over the folders of older releases. */
  private static final int FIRST_RELEASE = 9;

  public static Place of(String name) {
    String root = "";
    for (String candidate : ROOTS) {
      root = name.startsWith(candidate) ? candidate : root;
    }
    int digits = root.length() + VERSIONS.length();
    int slash = name.startsWith(VERSIONS, root.length()) ? name.indexOf('/', digits) : -1;
    if (slash > 0 && name.substring(digits, slash).matches("[1-9][0-9]{0,3}")) {
      int release = Integer.parseInt(name, digits, slash, 10);
      if (release >= FIRST_RELEASE) {
        return new Place(root, release, name.substring(slash + 1));
      }
    }
    return new Place(root, 0, name.substring(root.length()));
  }

  public static boolean isClassName(String entryName) {
    return entryName.endsWith(CLASS);
  }

  /** Returns whether an entry is one that rodata generates. */
  public static boolean isGenerated(String entryName) {
    if (isClassName(entryName)) {
      return entryName.contains(GeneratedNames.CLASS_PREFIX)
          && GeneratedNames.isGeneratedClass(of(entryName).className());
    }
    String path = of(entryName).path();
    return GeneratedNames.isBlob(path) || path.equals(GeneratedNames.NATIVE_IMAGE_CONFIG);
  }

  /** Returns the internal name of the class that a loader would look for here. */
  public String className() {
    return isClassName(path) ? path.substring(0, path.length() - CLASS.length()) : path;
  }

  public String entryName() {
    return release == 0 ? root + path : root + VERSIONS + release + "/" + path;
  }
}
