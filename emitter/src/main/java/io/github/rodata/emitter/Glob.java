package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.archive.jar.Place;
import java.util.regex.Pattern;

/**
 * A pattern of class names, such as {@code com.acme.**}. Dots and slashes both separate packages;
 * {@code *} stays within one, {@code **} crosses them, and {@code ?} is one character.
 */
public final class Glob {
  private final Pattern exact;
  private final Pattern withNested;

  private Glob(String regex) {
    exact = Pattern.compile(regex, Pattern.DOTALL);
    withNested = Pattern.compile(regex + "(?:\\$[^/]*)?", Pattern.DOTALL);
  }

  /** Reads a glob. Every text is one. */
  public static Glob of(String glob) {
    String name = Place.of(glob.strip()).className().replace('.', '/');
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (name.startsWith("**/", i) && (i == 0 || name.charAt(i - 1) == '/')) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (name.startsWith("**", i)) {
        regex.append(".*");
        i++;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (c == '/') {
        // A folder's name may hold dots, where a package's cannot.
        regex.append("[/.]");
      } else {
        regex.append(c < 0x80 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
      }
    }
    return new Glob(regex.toString());
  }

  /** Returns whether it matches the class of this internal name, such as {@code com/acme/A}. */
  public boolean matches(String internalName) {
    return exact.matcher(internalName).matches();
  }

  /** Returns whether it matches the class or one that encloses it, as {@code include} asks. */
  public boolean covers(String internalName) {
    return withNested.matcher(internalName).matches();
  }
}
