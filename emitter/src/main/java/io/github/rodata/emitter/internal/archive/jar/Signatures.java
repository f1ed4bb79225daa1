package io.github.rodata.emitter.internal.archive.jar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import java.util.List;
import java.util.Locale;

/** Finds and strips the signature of a jar, as the JAR File Specification lays it out. */
public final class Signatures {
  private static final String FOLDER = "META-INF/";

  private Signatures() {}

  /** A signature file alone signs nothing: Spring Boot adds an empty one, BOOT.SF. */
  public static boolean isSigned(List<Entry> entries) {
    boolean signatureFile = false;
    boolean block = false;
    for (Entry entry : entries) {
      String name = metaName(entry);
      if (!name.isEmpty()) {
        signatureFile |= name.endsWith(".SF");
        block |= isBlock(name);
      }
    }
    return signatureFile && block;
  }

  /** Returns the first signature file of a signed container. */
  public static Entry signatureFile(List<Entry> entries) {
    return entries.stream().filter(e -> metaName(e).endsWith(".SF")).findFirst().orElseThrow();
  }

  public static void strip(Container container, Changes changes) {
    for (Entry entry : container.entries()) {
      if (isManifest(entry)) {
        // Latin-1 maps bytes one to one, also where a line break splits a UTF-8 character.
        String manifest = new String(container.read(entry), ISO_8859_1);
        changes.replace(entry, withoutDigests(manifest).getBytes(ISO_8859_1));
      } else if (isPartOfSignature(entry)) {
        changes.remove(entry);
      }
    }
  }

  static boolean isManifest(Entry entry) {
    return metaName(entry).equals("MANIFEST.MF");
  }

  static boolean isPartOfSignature(Entry entry) {
    String name = metaName(entry);
    return isBlock(name) || (name.endsWith(".SF") && entry.size() > 0);
  }

  /** Drops the digests, and the sections that held nothing else. All else keeps its bytes. */
  public static String withoutDigests(String manifest) {
    StringBuilder kept = new StringBuilder();
    StringBuilder section = new StringBuilder();
    boolean main = true;
    boolean worthKeeping = true;
    for (int at = 0; at < manifest.length(); ) {
      boolean blank = manifest.charAt(at) == '\r' || manifest.charAt(at) == '\n';
      int end = endOfLine(manifest, at);
      while (!blank && manifest.startsWith(" ", end)) {
        end = endOfLine(manifest, end);
      }
      String header = manifest.substring(at, end);
      String key = header.substring(0, header.indexOf(':') + 1).toUpperCase(Locale.ROOT);
      if (main || !(key.endsWith("-DIGEST:") || key.equals("DIGEST-ALGORITHMS:"))) {
        section.append(header);
        worthKeeping |= !blank && !key.equals("NAME:");
      }
      if (blank || end == manifest.length()) {
        kept.append(worthKeeping ? section : "");
        section.setLength(0);
        main = false;
        worthKeeping = false;
      }
      at = end;
    }
    return kept.toString();
  }

  private static int endOfLine(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.charAt(at) == '\n' || text.charAt(at) == '\r') {
        return at + (text.startsWith("\r\n", at) ? 2 : 1);
      }
    }
    return text.length();
  }

  private static boolean isBlock(String name) {
    return name.endsWith(".RSA")
        || name.endsWith(".DSA")
        || name.endsWith(".EC")
        || name.startsWith("SIG-");
  }

  /** Returns the upper-case name of a file that is directly in META-INF, or else "". */
  private static String metaName(Entry entry) {
    String name = entry.name();
    return name.regionMatches(true, 0, FOLDER, 0, FOLDER.length())
            && name.indexOf('/', FOLDER.length()) < 0
        ? name.substring(FOLDER.length()).toUpperCase(Locale.ROOT)
        : "";
  }
}
