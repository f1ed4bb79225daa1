package io.github.rodata.emitter.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Keeps a blob in an entry that is named by its hash, so that merged jars cannot clash. */
record ResourceStore(RuntimeClass.Role decoder, Function<byte[], String> hash)
    implements BlobStore {
  /** The same in every jar, so that it does not matter which one a merge keeps. */
  private static final String RESOURCE_CONFIG =
      "{\"resources\":{\"includes\":[{\"pattern\":\"" + GeneratedNames.BLOB_FOLDER + ".*\"}]}}\n";

  private static final String REACHABILITY_METADATA =
      "{\"resources\":[{\"glob\":\"" + GeneratedNames.BLOB_FOLDER + "*\"}]}\n";

  @Override
  public void push(GeneratedClass holder, MethodVisitor code, byte[] blob, boolean once) {
    String id = hash.apply(blob);
    holder.addFile(GeneratedNames.BLOB_FOLDER + id, blob);
    holder.addFile(GeneratedNames.RESOURCE_CONFIG, RESOURCE_CONFIG.getBytes(UTF_8));
    holder.addFile(GeneratedNames.REACHABILITY_METADATA, REACHABILITY_METADATA.getBytes(UTF_8));
    CRC32 crc = new CRC32();
    crc.update(blob);
    code.visitLdcInsn(GeneratedNames.BLOB_RESOURCE + id);
    Ints.push(code, blob.length);
    Ints.push(code, (int) crc.getValue());
    code.visitLdcInsn(Type.getObjectType(holder.name));
    holder.call(code, RuntimeClass.Role.RESOURCES, GeneratedNames.READ);
  }

  @Override
  public List<RuntimeClass.Role> runtime() {
    return List.of(decoder, RuntimeClass.Role.RESOURCES);
  }
}
