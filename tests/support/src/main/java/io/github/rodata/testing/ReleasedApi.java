package io.github.rodata.testing;

import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Holds an artifact to the listing of its last release, in {@code config/api}. A listing has one
 * line for each thing that a user may rely on, as {@code OWNER: PROMISE}.
 */
public final class ReleasedApi {
  private static final Pattern TYPE =
      Pattern.compile(
          "(public .*?(?:class|interface)) ([\\w.$]+)\\S*"
              + "(?: extends (.+?))?(?: implements (.+?))? \\{");

  private ReleasedApi() {}

  /**
   * Returns what breaks a user of the release, and writes the listing for the next one to {@code
   * target/api}.
   */
  public static List<String> breaks(Path released, Collection<String> current) throws IOException {
    Set<String> now = new TreeSet<>(current);
    Path next = Files.createDirectories(Path.of("target/api")).resolve(released.getFileName());
    Files.write(next, now);

    List<String> before = Files.readAllLines(released);
    Set<String> owners = before.stream().map(ReleasedApi::owner).collect(toSet());
    List<String> breaks = new ArrayList<>();
    before.stream().filter(line -> !now.contains(line)).forEach(line -> breaks.add("lost " + line));
    for (String line : now) {
      boolean demand = line.contains(" abstract ") || line.endsWith(" required");
      if (demand && owners.contains(owner(line)) && !before.contains(line)) {
        breaks.add("now demands " + line);
      }
    }
    return breaks;
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  /** Lists the public types of one package in a jar or folder, and what they let others call. */
  public static List<String> ofPackage(Path classes, String name) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
    arguments.addAll(List.of("-cp", classes.toString()));
    Pattern member = Pattern.compile(name.replace('.', '/') + "/[^/-]+\\.class");
    for (String file : files(classes)) {
      if (member.matcher(file).matches()) {
        arguments.add(file.substring(0, file.length() - ".class".length()));
      }
    }
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    if (javap.run(out, out, arguments.toArray(String[]::new)) != 0) {
      throw new AssertionError(text.toString());
    }
    return promises(text.toString(), name + ".");
  }

  private static Collection<String> files(Path classes) throws IOException {
    if (!Files.isDirectory(classes)) {
      return Jars.read(classes).keySet();
    }
    try (Stream<Path> files = Files.walk(classes)) {
      return files
          .map(file -> classes.relativize(file).toString().replace(File.separatorChar, '/'))
          .toList();
    }
  }

  private static List<String> promises(String javap, String ownPackage) {
    List<String> lines = new ArrayList<>();
    String owner = null;
    for (String line : javap.lines().toList()) {
      Matcher type = TYPE.matcher(line);
      if (type.matches()) {
        owner = type.group(2) + ": ";
        lines.add(owner + type.group(1));
        for (String supertype : (type.group(3) + ", " + type.group(4)).split(", ", -1)) {
          if (!supertype.equals("null")) {
            lines.add(owner + "is a " + supertype);
          }
        }
      } else if (!line.startsWith(" ")) {
        owner = null;
      } else if (owner != null) {
        lines.add(owner + line.strip());
      }
    }
    lines.replaceAll(line -> line.replace(ownPackage, "").replace("java.lang.", ""));
    return lines;
  }
}
