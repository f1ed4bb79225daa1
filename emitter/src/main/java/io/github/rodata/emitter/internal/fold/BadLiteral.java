package io.github.rodata.emitter.internal.fold;

import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.internal.Printable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** A call whose text could not be decoded, and the one line that tells the user. */
record BadLiteral(
    ClassNode owner, MethodNode method, AbstractInsnNode call, Format format, String text) {
  private static final int CONTEXT = 12;

  String rejected(MalformedLiteralException e) {
    int index = Math.max(0, Math.min(e.getIndex(), text.length()));
    return line(" at " + position(index) + ": " + e.getReason() + ", near " + excerpt(index));
  }

  String broke(Format.BrokenException e) {
    return line(" of " + excerpt(0) + ": " + e.getMessage());
  }

  private String line(String fault) {
    return Printable.escape(place() + ": " + format.label() + fault);
  }

  private String place() {
    String file =
        owner.sourceFile == null
            ? owner.name + ".class"
            : owner.name.substring(0, owner.name.lastIndexOf('/') + 1) + owner.sourceFile;
    for (AbstractInsnNode node = call; node != null; node = node.getPrevious()) {
      if (node instanceof LineNumberNode number) {
        return file + ":" + number.line;
      }
    }
    return file + ": in " + method.name;
  }

  private String position(int index) {
    if (text.indexOf('\n') < 0) {
      return "index " + index;
    }
    long line = 1 + text.chars().limit(index).filter(c -> c == '\n').count();
    int column = index - text.lastIndexOf('\n', index - 1);
    return "index " + index + " (line " + line + ", column " + column + " of the literal)";
  }

  private String excerpt(int index) {
    int start = Math.max(0, index - CONTEXT);
    int end = Math.min(text.length(), index + CONTEXT);
    return (start > 0 ? "...\"" : "\"")
        + text.substring(start, end)
        + (end < text.length() ? "\"..." : "\"");
  }
}
