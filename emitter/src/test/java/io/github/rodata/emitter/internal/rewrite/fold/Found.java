package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What some formats find in a class. */
record Found(List<Fold> folds, List<BadLiteral> bad) {
  List<String> errors() {
    return bad.stream().map(BadLiteral::toString).toList();
  }

  static Found in(ClassNode owner, LiteralFormats formats, int jdkFloor) {
    Found found = new Found(new ArrayList<>(), new ArrayList<>());
    for (MethodNode method : owner.methods) {
      found.folds.addAll(
          new FoldFinder(formats)
              .find(
                  owner,
                  method,
                  node -> node instanceof LdcInsnNode ldc && ldc.cst instanceof String s ? s : null,
                  jdkFloor,
                  found.bad));
    }
    return found;
  }

  static ClassNode parse(byte[] classFile, int flags) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, flags);
    return node;
  }

  /** Returns each value as its text, {@code bytes HEX} or {@code buffer HEX}. */
  List<String> values() {
    return folds.stream().map(fold -> show(fold)).toList();
  }

  private static String show(Fold fold) {
    if (fold.value() instanceof Constant.Bytes bytes) {
      return (fold.readOnly() ? "buffer " : "bytes ") + HexFormat.of().formatHex(bytes.value());
    }
    return ((Constant.Text) fold.value()).value();
  }
}
