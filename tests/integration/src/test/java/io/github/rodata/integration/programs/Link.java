package io.github.rodata.integration.programs;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Links every class of a rewritten jar, and initializes every generated one. A class may fail only
 * as it does in the original, where optional dependencies are missing too. Prints each difference,
 * and then how many classes linked.
 */
public final class Link {
  private static final String LINKED = "linked";

  /** Takes the original jar, the rewritten one, and their dependencies. */
  public static void main(String[] args) throws IOException {
    List<String> dependencies = List.of(args).subList(2, args.length);
    ClassLoader original = loader(args[0], dependencies);
    ClassLoader rewritten = loader(args[1], dependencies);
    int linked = 0;
    for (String name : classNames(args[1])) {
      boolean generated = name.contains("$Rodata$");
      String outcome = link(name, generated, rewritten);
      if (outcome.equals(LINKED)) {
        linked += generated ? 0 : 1;
      } else if (generated || !kind(outcome).equals(kind(link(name, false, original)))) {
        System.out.println(name + ": " + outcome);
      }
    }
    System.out.println(linked);
  }

  private static String link(String name, boolean initialize, ClassLoader loader) {
    try {
      // HotSpot links, and so verifies, a class before it reflects on its members.
      Class.forName(name, initialize, loader).getDeclaredFields();
      return LINKED;
    } catch (ClassNotFoundException | LinkageError e) {
      return e.toString();
    }
  }

  private static String kind(String outcome) {
    return outcome.split(":", 2)[0];
  }

  private static List<String> classNames(String path) throws IOException {
    try (JarFile jar =
        new JarFile(Path.of(path).toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      return jar.versionedStream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.contains("-"))
          .map(name -> name.substring(0, name.length() - ".class".length()).replace('/', '.'))
          .toList();
    }
  }

  private static ClassLoader loader(String jar, List<String> dependencies) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(Path.of(jar).toUri().toURL()));
    for (String dependency : dependencies) {
      urls.add(Path.of(dependency).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
