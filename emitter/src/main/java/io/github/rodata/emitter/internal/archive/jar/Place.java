package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.format.GeneratedNames;

/**
 * An entry's name, as a class loader reads it.
 *
 * @param root the folder that is on the class path
 * @param versioned its multi-release folder as the name spells it, or ""
 * @param release the first Java release that reads that folder, or 0
 * @param path the rest of the name
 */
public record Place(String root, String versioned, int release, String path) {
  static final String BOOT_ROOT = "BOOT-INF/classes/";
  static final String WEB_ROOT = "WEB-INF/classes/";

  private static final String VERSIONS = "META-INF/versions/";
  private static final String CLASS = ".class";

  /** The JAR File Specification starts here, but the JDK and Spring Boot read folder 8 too. */
  private static final int FIRST_RELEASE = 9;

  /** Returns the place of a path in the folder of a release, or in none for release 0. */
  public Place(String root, int release, String path) {
    this(root, folderOf(release), release, path);
  }

  public static Place of(String name) {
    String root =
        name.startsWith(BOOT_ROOT) ? BOOT_ROOT : name.startsWith(WEB_ROOT) ? WEB_ROOT : "";
    int digits = root.length() + VERSIONS.length();
    int slash = name.startsWith(VERSIONS, root.length()) ? name.indexOf('/', digits) : -1;
    // Spring Boot takes whatever parses as a number, such as 011.
    if (slash > 0 && name.substring(digits, slash).matches("\\+?0*[0-9]{1,9}")) {
      int release = Integer.parseInt(name, digits, slash, 10);
      if (release >= FIRST_RELEASE - 1) {
        String versioned = name.substring(root.length(), slash + 1);
        return new Place(
            root, versioned, Math.max(release, FIRST_RELEASE), name.substring(slash + 1));
      }
    }
    return new Place(root, 0, name.substring(root.length()));
  }

  private static String folderOf(int release) {
    return release == 0 ? "" : VERSIONS + release + "/";
  }

  /** Returns whether every loader of multi-release jars agrees on what this name means. */
  public boolean isStandard() {
    return versioned.equals(folderOf(release));
  }

  public static boolean isClassName(String entryName) {
    return entryName.endsWith(CLASS);
  }

  /** Returns whether an entry is named like one that rodata generates. */
  public static boolean isGenerated(String entryName) {
    if (isClassName(entryName)) {
      return entryName.contains(GeneratedNames.CLASS_PREFIX)
          && GeneratedNames.isGeneratedClass(of(entryName).className());
    }
    String path = of(entryName).path();
    return GeneratedNames.isBlob(path) || GeneratedNames.isNativeImageFile(path);
  }

  /** Returns the internal name of the class that a loader would look for here. */
  public String className() {
    return isClassName(path) ? path.substring(0, path.length() - CLASS.length()) : path;
  }

  public String entryName() {
    return root + versioned + path;
  }
}
