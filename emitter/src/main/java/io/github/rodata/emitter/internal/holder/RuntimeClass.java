package io.github.rodata.emitter.internal.holder;

import io.github.rodata.runtime.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class of the runtime, ready to be copied into a package. The hash in its name is that of its
 * code, so jars from different releases of rodata can share a package.
 */
final class RuntimeClass {
  static final RuntimeClass DECODER = new RuntimeClass("Decoder", GeneratedNames.DECODER_TAG);
  static final RuntimeClass RESOURCES = new RuntimeClass("Resources", GeneratedNames.RESOURCES_TAG);

  private final byte[] template;
  private final char tag;
  private final String hash;

  private RuntimeClass(String simpleName, char tag) {
    this.tag = tag;
    this.template = copy(read(simpleName), GeneratedNames.CLASS_PREFIX + tag, true);
    this.hash = GeneratedNames.xxh128(template);
  }

  String name(String packagePrefix) {
    return GeneratedNames.className(packagePrefix, tag, hash);
  }

  byte[] bytes(String packagePrefix, boolean isPublic) {
    return copy(template, name(packagePrefix), isPublic);
  }

  private static byte[] read(String simpleName) {
    try (InputStream in = Decoder.class.getResourceAsStream(simpleName + ".class")) {
      return Objects.requireNonNull(in, "rodata-runtime is incomplete").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies the code alone: constants are inlined, and annotations would name other classes. */
  private static byte[] copy(byte[] original, String name, boolean isPublic) {
    ClassReader reader = new ClassReader(original);
    ClassNode node = new ClassNode();
    SimpleRemapper rename = new SimpleRemapper(Opcodes.ASM9, reader.getClassName(), name);
    reader.accept(new ClassRemapper(node, rename), ClassReader.SKIP_DEBUG);
    ClassWriter writer = GeneratedClass.start(name, isPublic, 0);
    for (MethodNode method : node.methods) {
      if (!method.name.equals("<init>")) {
        method.visibleTypeAnnotations = null;
        method.exceptions.clear();
        method.accept(writer);
      }
    }
    return writer.toByteArray();
  }
}
