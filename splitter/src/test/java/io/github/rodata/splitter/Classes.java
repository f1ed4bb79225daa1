package io.github.rodata.splitter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Moves classes between files, trees and a loader. */
final class Classes {
  /** Enough for code whose only classes that meet are unrelated. */
  static final Surroundings FLAT =
      new Surroundings() {
        @Override
        public String commonSupertype(String left, String right) {
          return "java/lang/Object";
        }
      };

  private Classes() {}

  static ClassNode read(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, 0);
    return type;
  }

  static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  static Map<String, byte[]> files(ClassNode host, Splitter splitter) {
    Map<String, byte[]> files = new TreeMap<>();
    files.put(host.name + ".class", write(host));
    splitter.extraClasses().forEach(extra -> files.put(extra.name + ".class", write(extra)));
    return files;
  }

  static MethodNode method(ClassNode type, String name) {
    return type.methods.stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
  }

  static List<MethodNode> pieces(ClassNode type) {
    return type.methods.stream().filter(each -> each.name.contains("$rodata$")).toList();
  }

  /** Returns the length of each method's code, as the class file states it. */
  static Map<String, Integer> sizes(byte[] file) {
    ClassReader reader = new ClassReader(file);
    char[] buffer = new char[reader.getMaxStringLength()];
    Map<String, Integer> sizes = new LinkedHashMap<>();
    int at = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
    for (int table = 0; table < 2; table++) {
      int members = reader.readUnsignedShort(at);
      at += 2;
      for (int i = 0; i < members; i++) {
        String name = reader.readUTF8(at + 2, buffer) + reader.readUTF8(at + 4, buffer);
        int attributes = reader.readUnsignedShort(at + 6);
        at += 8;
        for (int a = 0; a < attributes; a++, at += 6 + reader.readInt(at + 2)) {
          if (reader.readUTF8(at, buffer).equals("Code")) {
            sizes.put(name, reader.readInt(at + 10));
          }
        }
      }
    }
    return sizes;
  }
}
