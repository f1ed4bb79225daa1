package io.github.rodata.emitter.internal.fold;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What a folder finds in a class. */
record Found(List<Fold> folds, List<String> errors) {
  static Found in(ClassNode owner, Folder folder, int jdkFloor) {
    Found found = new Found(new ArrayList<>(), new ArrayList<>());
    for (MethodNode method : owner.methods) {
      found.folds.addAll(
          folder.find(
              owner,
              method,
              node -> node instanceof LdcInsnNode ldc && ldc.cst instanceof String s ? s : null,
              jdkFloor,
              found.errors));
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
    return folds.stream().map(fold -> show(fold.value())).toList();
  }

  private static String show(Value value) {
    if (value instanceof Value.Text text) {
      return text.text();
    }
    return value instanceof Value.Bytes bytes
        ? "bytes " + HexFormat.of().formatHex(bytes.bytes())
        : "buffer " + HexFormat.of().formatHex(((Value.Buffer) value).bytes());
  }
}
