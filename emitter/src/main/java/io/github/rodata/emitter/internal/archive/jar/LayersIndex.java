package io.github.rodata.emitter.internal.archive.jar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;

/**
 * Keeps Spring Boot's {@code layers.idx} complete. Boot refuses to extract a file that no layer
 * lists, by its name or by a folder, so such a new entry joins the layer of the class that uses it.
 */
public final class LayersIndex {
  private static final String ITEM = "  - \"";

  private LayersIndex() {}

  static boolean isIndex(Entry entry) {
    return entry.name().equals("BOOT-INF/layers.idx") || entry.name().equals("WEB-INF/layers.idx");
  }

  public static void update(Container container, Changes changes) {
    for (Entry entry : container.entries()) {
      if (isIndex(entry)) {
        String index = new String(container.read(entry), UTF_8);
        String updated = withAdditions(index, changes.additions());
        if (!updated.equals(index)) {
          changes.replace(entry, updated.getBytes(UTF_8));
        }
      }
    }
  }

  private static String withAdditions(String index, SortedMap<String, Changes.Addition> additions) {
    String[] lines = index.split("\n", -1);
    Map<String, Integer> lineOfPath = new HashMap<>();
    for (int i = 0; i < lines.length; i++) {
      int close = lines[i].lastIndexOf('"');
      if (lines[i].startsWith(ITEM) && close >= ITEM.length()) {
        lineOfPath.putIfAbsent(lines[i].substring(ITEM.length(), close), i);
      }
    }
    for (Map.Entry<String, Changes.Addition> addition : additions.entrySet()) {
      int line = lineOf(addition.getValue().like().name(), lineOfPath);
      if (line >= 0 && lineOf(addition.getKey(), lineOfPath) < 0) {
        lines[line] +=
            "\n" + ITEM + addition.getKey() + (lines[line].endsWith("\r") ? "\"\r" : "\"");
      }
    }
    return String.join("\n", lines);
  }

  private static int lineOf(String name, Map<String, Integer> lineOfPath) {
    for (int at = name.indexOf('/'); at >= 0; at = name.indexOf('/', at + 1)) {
      Integer line = lineOfPath.get(name.substring(0, at + 1));
      if (line != null) {
        return line;
      }
    }
    return lineOfPath.getOrDefault(name, -1);
  }
}
