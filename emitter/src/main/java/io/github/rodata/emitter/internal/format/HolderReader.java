package io.github.rodata.emitter.internal.format;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.Ints;
import io.github.rodata.runtime.ArrayDecoder;
import io.github.rodata.runtime.Decoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Learns what a holder in an archive would give, without running it.
 *
 * <p>It takes the blobs out of the class, decodes them with its own decoder, and writes the holder
 * again around the same blobs. If that gives the files that the archive has, those files hold no
 * other code, and their strings are the ones decoded here.
 */
public final class HolderReader {
  /** A holder that is missing, damaged or not what its name says. */
  public static final class BadHolderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadHolderException(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private final Function<String, byte @Nullable []> files;
  private final List<byte[]> blobs = new ArrayList<>();
  private Storage storage = Storage.CLASS;
  private FormatVersion version = FormatVersion.CURRENT;

  private HolderReader(Function<String, byte @Nullable []> files) {
    this.files = files;
  }

  /** Reads a holder, given a function from a path under the class root to its content. */
  public static Holder read(String name, Function<String, byte @Nullable []> files) {
    try {
      return new HolderReader(files).check(name);
    } catch (BadHolderException | RodataException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new BadHolderException("the holder " + name + " has a damaged blob", e);
    }
  }

  /** As {@link #read}, but returns null for a bad holder. */
  public static @Nullable Holder readIfSound(
      String name, Function<String, byte @Nullable []> files) {
    try {
      return read(name, files);
    } catch (BadHolderException e) {
      return null;
    }
  }

  private Holder check(String name) {
    Shape shape = Objects.requireNonNull(Shape.ofClass(name));
    ClassNode node = parse(name);
    collectBlobs(node, new ArrayList<>());
    Holder holder = new Holder(shape, decode(shape));
    if (!name.endsWith(GeneratedNames.xxh128(holder.identity()))) {
      throw new BadHolderException(
          "the holder " + name + " holds other text than its name says", null);
    }
    BlobStore store = BlobStore.of(storage, shape, GeneratedNames::xxh128);
    Map<String, byte[]> expected =
        new TreeMap<>(HolderWriter.write(name, isPublic(node), version, holder, blobs, store));
    String stem = GeneratedNames.stemOf(name);
    for (RuntimeClass.Role role : store.runtime()) {
      RuntimeClass runtime = version.runtime(role);
      String copy = runtime.name(stem);
      expected.put(copy + ".class", runtime.bytes(stem, isPublic(parse(copy))));
    }
    // Only a native image needs these, and a merge of jars may leave them out.
    expected.keySet().removeIf(GeneratedNames::isNativeImageFile);
    expected.forEach(this::compare);
    return holder;
  }

  private void collectBlobs(ClassNode node, List<String> strings) {
    for (MethodNode method : node.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LdcInsnNode ldc && ldc.cst instanceof String string) {
          strings.add(string);
        } else if (instruction instanceof MethodInsnNode call) {
          collectBlob(node, call, strings);
        }
      }
    }
  }

  private void collectBlob(ClassNode node, MethodInsnNode call, List<String> strings) {
    if (GeneratedNames.isGeneratedClass(call.owner)) {
      version = Objects.requireNonNullElse(FormatVersion.ofRuntimeClass(call.owner), version);
    }
    if (GeneratedNames.FILL.isCalledBy(call) && Shape.ofClass(node.name) != null) {
      collectBlobs(parse(call.owner), strings);
    } else if (GeneratedNames.UNPACK.isCalledBy(call)) {
      int crc = Objects.requireNonNull(Ints.pushedBy(call.getPrevious().getPrevious()));
      blobs.add(Decoder.unpack(strings.toArray(String[]::new), crc, Decoder.class));
      strings.clear();
    } else if (GeneratedNames.READ.isCalledBy(call)) {
      storage = Storage.RESOURCE;
      String path = strings.remove(0).substring(1);
      byte[] blob = require(path);
      if (!path.endsWith(GeneratedNames.xxh128(blob))) {
        throw new BadHolderException("the blob " + path + " is damaged", null);
      }
      blobs.add(blob);
    }
  }

  private List<? extends Constant> decode(Shape shape) {
    if (shape.holdsArrays()) {
      return Arrays.stream(ArrayDecoder.arrays(blobs.get(0)))
          .map(array -> new Constant.Array(requireNonNull(array)))
          .toList();
    }
    if (shape == Shape.BYTES) {
      return List.of(new Constant.Bytes(Decoder.bytes(blobs.get(0))));
    }
    return blobs.stream()
        .flatMap(blob -> Arrays.stream(Decoder.strings(blob)))
        .map(Constant.Text::new)
        .toList();
  }

  private void compare(String path, byte[] expected) {
    byte[] actual = require(path);
    boolean same =
        Arrays.equals(expected, actual)
            || (path.endsWith(".class") && Arrays.equals(normal(expected), normal(actual)));
    if (!same) {
      throw new BadHolderException(path + " is not what rodata generates", null);
    }
  }

  /** Another version of ASM, or a shading tool, may order the same class differently. */
  private static byte[] normal(byte[] classFile) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile).accept(writer, 0);
    return writer.toByteArray();
  }

  private static boolean isPublic(ClassNode node) {
    return (node.access & Opcodes.ACC_PUBLIC) != 0;
  }

  private ClassNode parse(String name) {
    ClassNode node = new ClassNode();
    new ClassReader(require(name + ".class")).accept(node, 0);
    return node;
  }

  private byte[] require(String path) {
    byte[] content = files.apply(path);
    if (content == null) {
      throw new BadHolderException(path + " is missing", null);
    }
    return content;
  }
}
