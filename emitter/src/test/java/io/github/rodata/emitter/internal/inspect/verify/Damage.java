package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.format.Chunks;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Ways to spoil a class file. */
public final class Damage {
  private Damage() {}

  /** Changes one character of the blob in a holder's class file. */
  public static void flipChunk(byte[] holder) {
    ClassReader reader = new ClassReader(holder);
    for (int index = 1; index < reader.getItemCount(); index++) {
      int item = reader.getItem(index);
      if (item > 0 && holder[item - 1] == 1 && holder[item + 2] == Chunks.MARK) {
        int at = item + 2 + reader.readUnsignedShort(item) - 9;
        while (holder[at] < 2) {
          at--;
        }
        holder[at] ^= 1;
      }
    }
  }

  static ClassNode parse(byte[] classFile) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, 0);
    return node;
  }

  /** Writes a changed class with a new pool. */
  static byte[] edit(byte[] classFile, Consumer<ClassNode> change) {
    ClassNode node = parse(classFile);
    change.accept(node);
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }

  /** Appends entries to the pool, where nothing uses them. */
  static byte[] addToPool(byte[] classFile, int entries, int... bytes) {
    ClassReader reader = new ClassReader(classFile);
    ByteBuffer out = ByteBuffer.allocate(classFile.length + bytes.length);
    out.put(classFile, 0, reader.header);
    for (int value : bytes) {
      out.put((byte) value);
    }
    out.put(classFile, reader.header, classFile.length - reader.header);
    return out.putShort(8, (short) (reader.getItemCount() + entries)).array();
  }

  /** Replaces the last run of some bytes, which are given as characters. */
  static byte[] replace(byte[] bytes, String old, String replacement) {
    StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
    int at = text.lastIndexOf(old);
    assertThat(at).isNotNegative();
    return text.replace(at, at + old.length(), replacement).toString().getBytes(ISO_8859_1);
  }

  static MethodNode method(ClassNode node, String name) {
    return node.methods.stream().filter(m -> m.name.equals(name)).findFirst().orElseThrow();
  }

  static <T extends AbstractInsnNode> List<T> instructions(
      ClassNode node, String method, Class<T> type) {
    return Stream.of(method(node, method).instructions.toArray())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
