package io.github.rodata.bench.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Makes a jar ten times as large, from ten copies of a jar's classes in different packages. */
public final class Tenfold {
  private Tenfold() {}

  /** Writes {@code target}, unless an earlier run did: it takes a while. */
  public static Path of(Path jar, Path target) throws IOException {
    if (Files.exists(target)) {
      return target;
    }
    Path partial = target.resolveSibling(target.getFileName() + ".part");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      List<? extends ZipEntry> files = in.stream().filter(entry -> !entry.isDirectory()).toList();
      String root = commonestFolder(files);
      for (int copy = 0; copy < 10; copy++) {
        // A name of the same length can be patched into a class file without parsing it.
        String renamed = root.substring(0, root.length() - 2) + copy + "/";
        for (ZipEntry file : files) {
          String name = file.getName();
          byte[] bytes = in.getInputStream(file).readAllBytes();
          if (name.startsWith(root) && name.endsWith(".class")) {
            out.putNextEntry(new ZipEntry(name.replace(root, renamed)));
            out.write(new String(bytes, ISO_8859_1).replace(root, renamed).getBytes(ISO_8859_1));
          } else {
            out.putNextEntry(new ZipEntry("copy" + copy + "/" + name.replace(".class", ".bin")));
            out.write(bytes);
          }
        }
      }
    }
    return Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
  }

  /** Returns the first folder of most entries, such as {@code org/}. */
  private static String commonestFolder(List<? extends ZipEntry> files) {
    Map<String, Long> counts =
        files.stream()
            .map(ZipEntry::getName)
            .collect(groupingBy(name -> name.substring(0, name.indexOf('/') + 1), counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
