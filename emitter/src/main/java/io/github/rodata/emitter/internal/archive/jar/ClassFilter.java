package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;

/** The {@code include} and {@code exclude} globs. Thread-safe. */
public final class ClassFilter {
  private final List<Pattern> include;
  private final List<Pattern> exclude;

  /** The globs that no class has matched yet, as the command line spells them. */
  private final Map<String, Pattern> idle = new ConcurrentSkipListMap<>();

  public ClassFilter(Options options) {
    include = watch("--include", options.include());
    exclude = watch("--exclude", options.exclude());
  }

  private List<Pattern> watch(String flag, List<String> globs) {
    List<Pattern> patterns = new ArrayList<>();
    for (String glob : globs) {
      Pattern pattern = compile(glob);
      patterns.add(pattern);
      idle.put(flag + " '" + glob + "'", pattern);
    }
    return patterns;
  }

  public boolean accepts(String internalName) {
    return (include.isEmpty() || matches(include, internalName)) && !matches(exclude, internalName);
  }

  /** Notes that the input has a class. */
  public void saw(String internalName) {
    if (!idle.isEmpty()) {
      idle.values().removeIf(glob -> glob.matcher(internalName).matches());
    }
  }

  public List<String> idleGlobs() {
    return List.copyOf(idle.keySet());
  }

  private static boolean matches(List<Pattern> globs, String name) {
    for (Pattern glob : globs) {
      if (glob.matcher(name).matches()) {
        return true;
      }
    }
    return false;
  }

  private static Pattern compile(String glob) {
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
    return Pattern.compile(regex + "(?:\\$[^/]*)?", Pattern.DOTALL);
  }
}
