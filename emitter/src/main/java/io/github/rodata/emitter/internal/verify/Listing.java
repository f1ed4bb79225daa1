package io.github.rodata.emitter.internal.verify;

import io.github.rodata.emitter.internal.blob.Texts;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.util.TraceClassVisitor;

/** A class or a method as ASM prints it, which omits nothing that ASM reads but pool indexes. */
record Listing(List<String> lines) {
  private static final int SHOWN_CHARACTERS = 24;
  private static final int MAX_LINE = 160;

  static Listing of(Consumer<ClassVisitor> content) {
    TraceClassVisitor trace = new TraceClassVisitor(null);
    content.accept(trace);
    StringWriter text = new StringWriter();
    trace.p.print(new PrintWriter(text));
    return new Listing(text.toString().lines().toList());
  }

  /** Stands for a text. A long one is cut and given its SHA-256, which is not the holders' hash. */
  static String describe(String text) {
    return text.length() <= SHOWN_CHARACTERS
        ? text
        : text.substring(0, SHOWN_CHARACTERS) + "... " + describe(Texts.wtf8(text));
  }

  static String describe(byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return bytes.length + " bytes, " + HexFormat.of().formatHex(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  /** Says where another listing first differs from this one, or returns null. */
  @Nullable String firstDifference(Listing other) {
    for (int i = 0; i < Math.max(lines.size(), other.lines.size()); i++) {
      if (i >= lines.size()
          || i >= other.lines.size()
          || !lines.get(i).equals(other.lines.get(i))) {
        return "expected " + show(i) + ", found " + other.show(i);
      }
    }
    return null;
  }

  private String show(int index) {
    String line = index < lines.size() ? lines.get(index).strip() : "";
    if (line.isEmpty()) {
      return "nothing";
    }
    return line.length() > MAX_LINE ? line.substring(0, MAX_LINE) + "..." : line;
  }
}
