package io.github.rodata.emitter.internal.archive.jar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the archives whose checksums a text file has. Lists of them come in many formats, so this
 * looks for the digest itself, in hex or Base64. Some launchers, such as Getdown, digest a jar's
 * entries and not its bytes, so a line with a jar's name and any digest counts too.
 */
final class Checksums {
  static final int SAMPLE_BYTES = 512;

  private static final int LONGEST_LINE = 1000;
  private static final Map<Integer, String> ALGORITHMS =
      Map.of(16, "MD5", 20, "SHA-1", 28, "SHA-224", 32, "SHA-256", 48, "SHA-384", 64, "SHA-512");
  private static final Pattern NAME = Pattern.compile("[^\\s/\\\\\"'*=,:;()<>]++");

  private final Container container;
  private final List<Entry> archives;
  private final Map<String, List<Entry>> byFileName;

  /** For each algorithm that some text called for, the archives by their digests in hex. */
  private final Map<String, Map<String, List<Entry>>> digests = new HashMap<>();

  Checksums(Container container, List<Entry> archives) {
    this.container = container;
    this.archives = archives;
    this.byFileName = archives.stream().collect(Collectors.groupingBy(Entry::fileName));
  }

  /** Takes a file and its first bytes. */
  List<Entry> in(Entry file, byte[] start) {
    // Windows PowerShell redirects output as UTF-16.
    boolean wide = start.length > 1 && start[0] == (byte) 0xFF && start[1] == (byte) 0xFE;
    if (file.size() > InputLimits.CLASS_BYTES
        || (!wide && new String(start, ISO_8859_1).indexOf(0) >= 0)) {
      return List.of();
    }
    String text = new String(container.read(file), wide ? StandardCharsets.UTF_16 : UTF_8) + "\n";
    List<Entry> found = new ArrayList<>();
    int hex = 0;
    int base64 = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (hex >= 32
          && !HexFormat.isHexDigit(c)
          && hex % 2 == 0
          && ALGORITHMS.containsKey(hex / 2)) {
        found.addAll(withDigest(HexFormat.of().parseHex(text, at - hex, at)));
        found.addAll(namedOnLine(text, at));
      } else if (c == '=' && base64 >= 22 && base64 <= 86 && base64 % 4 > 1) {
        found.addAll(withDigest(Base64.getDecoder().decode(text.substring(at - base64, at))));
      } else if (c == '=' && text.startsWith("checksum", at - "checksum".length())) {
        found.addAll(namedOnLine(text, at));
      }
      hex = HexFormat.isHexDigit(c) ? hex + 1 : 0;
      base64 = (c < 0x80 && Character.isLetterOrDigit(c)) || c == '+' || c == '/' ? base64 + 1 : 0;
    }
    return found;
  }

  private List<Entry> namedOnLine(String text, int at) {
    int from = Math.max(0, at - LONGEST_LINE);
    String near = text.substring(from, Math.min(text.length(), at + LONGEST_LINE));
    int end = near.indexOf('\n', at - from);
    String line =
        near.substring(near.lastIndexOf('\n', at - from - 1) + 1, end < 0 ? near.length() : end);
    return NAME.matcher(line)
        .results()
        .flatMap(name -> byFileName.getOrDefault(name.group(), List.of()).stream())
        .toList();
  }

  private List<Entry> withDigest(byte[] digest) {
    String algorithm = ALGORITHMS.get(digest.length);
    return algorithm == null
        ? List.of()
        : digests
            .computeIfAbsent(
                algorithm,
                key ->
                    archives.stream()
                        .collect(Collectors.groupingBy(archive -> digest(archive, key))))
            .getOrDefault(HexFormat.of().formatHex(digest), List.of());
  }

  private String digest(Entry archive, String algorithm) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      container.copy(archive, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("the JDK has " + algorithm, e);
    }
  }
}
