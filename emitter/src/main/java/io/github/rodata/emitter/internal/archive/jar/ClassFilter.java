package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.Glob;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** The {@code include} and {@code exclude} globs. Thread-safe. */
public final class ClassFilter {
  private final List<Glob> include;
  private final List<Glob> exclude;

  /** The globs that no class has matched yet. */
  private final Map<Setting, Glob> idle =
      new ConcurrentSkipListMap<>(
          Comparator.comparing(Setting::option).thenComparing(Setting::value));

  public ClassFilter(Options options) {
    include = watch(Option.INCLUDE, options.include());
    exclude = watch(Option.EXCLUDE, options.exclude());
  }

  private List<Glob> watch(Option option, List<String> texts) {
    List<Glob> globs = new ArrayList<>();
    for (String text : texts) {
      Glob glob = Glob.of(text);
      globs.add(glob);
      idle.put(option.to(text), glob);
    }
    return globs;
  }

  public boolean accepts(String internalName) {
    return (include.isEmpty() || matches(include, internalName)) && !matches(exclude, internalName);
  }

  /** Notes that the input has a class. */
  public void saw(String internalName) {
    if (!idle.isEmpty()) {
      idle.values().removeIf(glob -> glob.covers(internalName));
    }
  }

  public List<Setting> idleGlobs() {
    return List.copyOf(idle.keySet());
  }

  private static boolean matches(List<Glob> globs, String name) {
    for (Glob glob : globs) {
      if (glob.covers(name)) {
        return true;
      }
    }
    return false;
  }
}
