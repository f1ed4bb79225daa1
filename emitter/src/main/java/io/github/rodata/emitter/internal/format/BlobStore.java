package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.Storage;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.MethodVisitor;

/** Where the blobs of a holder live. */
sealed interface BlobStore permits ClassStore, ResourceStore {
  static BlobStore of(Storage storage, Shape shape, Function<byte[], String> hash) {
    RuntimeClass.Role decoder =
        shape.holdsArrays() ? RuntimeClass.Role.ARRAY_DECODER : RuntimeClass.Role.DECODER;
    return switch (storage) {
      case CLASS -> new ClassStore(decoder, hash);
      case RESOURCE -> new ResourceStore(decoder, hash);
    };
  }

  /**
   * Stores a blob, and emits code that pushes it as a checked {@code byte[]}.
   *
   * @param once whether that code is expected to run once only; it must work every time
   */
  void push(GeneratedClass holder, MethodVisitor code, byte[] blob, boolean once);

  /** Returns the classes that must be copied into the package of its holders. */
  List<RuntimeClass.Role> runtime();
}
