package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.internal.model.formats.Format;
import java.util.Comparator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A call whose text could not be decoded. They sort as a compiler lists its errors.
 *
 * @param line 0 in a class without debug information
 * @param fault what to say after the file and the line
 */
public record BadLiteral(String file, int line, String fault) implements Comparable<BadLiteral> {
  private static final int CONTEXT = 12;

  static BadLiteral at(ClassNode owner, MethodNode method, AbstractInsnNode call, String fault) {
    String file =
        owner.sourceFile == null
            ? owner.name + ".class"
            : owner.name.substring(0, owner.name.lastIndexOf('/') + 1) + owner.sourceFile;
    for (AbstractInsnNode node = call; node != null; node = node.getPrevious()) {
      if (node instanceof LineNumberNode number) {
        return new BadLiteral(file, number.line, fault);
      }
    }
    return new BadLiteral(file, 0, "in " + method.name + ": " + fault);
  }

  static String rejected(String text, MalformedLiteralException e) {
    int index = Math.max(0, Math.min(e.getIndex(), text.length()));
    return " at " + position(text, index) + ": " + e.getReason() + ", near " + excerpt(text, index);
  }

  static String broke(String text, Format.BrokenException e) {
    return " of " + excerpt(text, 0) + ": " + e.getMessage();
  }

  @Override
  public int compareTo(BadLiteral other) {
    return Comparator.comparing(BadLiteral::file)
        .thenComparingInt(BadLiteral::line)
        .thenComparing(BadLiteral::fault)
        .compare(this, other);
  }

  /** Returns the one line that tells the user. */
  @Override
  public String toString() {
    return Printable.escape(file + (line > 0 ? ":" + line : "") + ": " + fault);
  }

  private static String position(String text, int index) {
    if (text.indexOf('\n') < 0) {
      return "index " + index;
    }
    long line = 1 + text.chars().limit(index).filter(c -> c == '\n').count();
    int column = index - text.lastIndexOf('\n', index - 1);
    return "index " + index + " (line " + line + ", column " + column + " of the literal)";
  }

  private static String excerpt(String text, int index) {
    int start = Math.max(0, index - CONTEXT);
    int end = Math.min(text.length(), index + CONTEXT);
    return (start > 0 ? "...\"" : "\"")
        + text.substring(start, end)
        + (end < text.length() ? "\"..." : "\"");
  }
}
