package io.github.rodata.emitter.internal.format;

import static java.util.Objects.requireNonNull;

import io.github.rodata.runtime.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class of the runtime, ready to be copied into a package. The hash in its name is that of its
 * code, so jars from different releases of rodata can share a package.
 */
final class RuntimeClass {
  /** What a class of the runtime is for. */
  enum Role {
    DECODER('D', "Decoder", 1),
    RESOURCES('R', "Resources", 1),
    ARRAY_DECODER('E', "ArrayDecoder", 2);

    final char tag;

    /** The first format that has it. */
    final int since;

    private final String source;

    Role(char tag, String source, int since) {
      this.since = since;
      this.tag = tag;
      this.source = source;
    }
  }

  private static final Set<String> TEXT_ONLY = Set.of("<init>", "strings", "bytes", "take");

  /** 16 KB, which is more than the JDK takes to initialize its inflater. */
  private static final int RESERVED_SLOTS = 2_048;

  private final byte[] template;
  private final String tagAndHash;

  private RuntimeClass(byte[] template, String tagAndHash) {
    this.template = template;
    this.tagAndHash = tagAndHash;
  }

  static RuntimeClass compiled(Role role) {
    String name = GeneratedNames.CLASS_PREFIX + role.tag;
    ClassNode node = parse(read(Decoder.class, role.source + ".class"), name);
    boolean instantiated = role == Role.ARRAY_DECODER;
    if (instantiated) {
      // One class loads sooner than two, and a package without strings needs only this one.
      for (MethodNode shared : parse(read(Decoder.class, "Decoder.class"), name).methods) {
        if (!TEXT_ONLY.contains(shared.name)) {
          node.methods.add(shared);
        }
      }
    }
    // The code alone goes along: constants are inlined, and annotations would name other classes.
    node.fields.removeIf(field -> field.value != null);
    node.methods.removeIf(method -> method.name.equals("<init>") && !instantiated);
    for (FieldNode field : node.fields) {
      field.access |= Opcodes.ACC_SYNTHETIC;
      field.visibleTypeAnnotations = null;
    }
    for (MethodNode method : node.methods) {
      method.access |= Opcodes.ACC_SYNTHETIC;
      method.visibleTypeAnnotations = null;
      method.visibleLocalVariableAnnotations = null;
      method.exceptions.clear();
      if (method.name.equals("reserveStack")) {
        method.maxLocals = RESERVED_SLOTS;
      }
    }
    byte[] template = write(node, name, true);
    return new RuntimeClass(template, role.tag + GeneratedNames.xxh128(template));
  }

  /** Reads a copy that an earlier release wrote, which is kept as data. */
  static RuntimeClass released(int format, Role role) {
    String file = "format" + format + "/" + role.name().toLowerCase(Locale.ROOT) + ".bin";
    byte[] copy = read(RuntimeClass.class, file);
    String name = new ClassReader(copy).getClassName();
    return new RuntimeClass(copy, name.substring(GeneratedNames.stemOf(name).length()));
  }

  String name(String stem) {
    return stem + tagAndHash;
  }

  byte[] bytes(String stem, boolean isPublic) {
    return write(parse(template, name(stem)), name(stem), isPublic);
  }

  private static byte[] write(ClassNode members, String name, boolean isPublic) {
    ClassWriter writer = GeneratedClass.start(name, isPublic, 0);
    members.fields.forEach(field -> field.accept(writer));
    members.methods.forEach(method -> method.accept(writer));
    return writer.toByteArray();
  }

  private static ClassNode parse(byte[] classFile, String newName) {
    ClassReader reader = new ClassReader(classFile);
    ClassNode node = new ClassNode();
    Map<String, String> names = new HashMap<>(Map.of(Type.getInternalName(Decoder.class), newName));
    names.put(reader.getClassName(), newName);
    reader.accept(new ClassRemapper(node, remapper(names)), ClassReader.SKIP_DEBUG);
    return node;
  }

  @SuppressWarnings("deprecation") // A generator may bring ASM 9.7, which has no other constructor.
  private static Remapper remapper(Map<String, String> names) {
    return new SimpleRemapper(names);
  }

  private static byte[] read(Class<?> beside, String file) {
    try (InputStream in = beside.getResourceAsStream(file)) {
      return requireNonNull(in, "rodata's jar lacks " + file).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
