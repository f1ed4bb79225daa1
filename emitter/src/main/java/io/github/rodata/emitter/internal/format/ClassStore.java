package io.github.rodata.emitter.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Keeps a blob in the string constants of its holder. */
record ClassStore(RuntimeClass.Role decoder, Function<byte[], String> hash) implements BlobStore {
  /** A longer blob goes into part classes of this many chunks, so that no class passes 4 MB. */
  private static final int CHUNKS_PER_CLASS = 64;

  /** A shorter chunk costs less on the heap than the field that would release it. */
  private static final int MIN_RELEASED = 160;

  @Override
  public void push(GeneratedClass holder, MethodVisitor code, byte[] blob, boolean once) {
    Chunks chunks = Chunks.of(blob);
    List<String> strings = chunks.strings();
    Ints.push(code, strings.size());
    code.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
    boolean inParts = strings.size() > CHUNKS_PER_CLASS;
    for (int i = 0; i < strings.size(); i += inParts ? CHUNKS_PER_CLASS : 1) {
      code.visitInsn(Opcodes.DUP);
      Ints.push(code, i);
      if (inParts) {
        int end = Math.min(strings.size(), i + CHUNKS_PER_CLASS);
        GeneratedNames.FILL.callStatic(code, part(holder, strings.subList(i, end)));
      } else {
        storeChunk(holder, code, strings.get(i), once);
      }
    }
    Ints.push(code, chunks.crc());
    code.visitLdcInsn(Type.getObjectType(holder.name));
    holder.call(code, decoder, GeneratedNames.UNPACK);
  }

  @Override
  public List<RuntimeClass.Role> runtime() {
    return List.of(decoder);
  }

  /** Writes a class whose {@code fill(array, from)} stores the chunks, and returns its name. */
  private String part(GeneratedClass holder, List<String> chunks) {
    String id = hash.apply(String.join("", chunks).getBytes(ISO_8859_1));
    GeneratedClass part = holder.sibling(GeneratedNames.PART_TAG, id);
    part.method(
        GeneratedNames.SHARED,
        GeneratedNames.FILL,
        code -> {
          for (String chunk : chunks) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitVarInsn(Opcodes.ILOAD, 1);
            storeChunk(part, code, chunk, true);
            code.visitIincInsn(1, 1);
          }
          code.visitInsn(Opcodes.RETURN);
        });
    part.finish();
    return part.name;
  }

  /**
   * Stores a chunk at the array and index on the stack. The JVM keeps the string of an {@code ldc}
   * for as long as the class, but that of a {@code ConstantValue} only as long as the field does.
   * So a chunk that is needed once comes from a field, which is then cleared.
   */
  private static void storeChunk(
      GeneratedClass owner, MethodVisitor code, String chunk, boolean once) {
    if (once && chunk.length() >= MIN_RELEASED) {
      Member field = owner.chunkField(chunk);
      Label present = new Label();
      field.get(code, owner.name);
      code.visitInsn(Opcodes.DUP);
      code.visitJumpInsn(Opcodes.IFNONNULL, present);
      code.visitInsn(Opcodes.POP);
      code.visitLdcInsn(chunk);
      code.visitLabel(present);
      code.visitInsn(Opcodes.ACONST_NULL);
      field.put(code, owner.name);
    } else {
      code.visitLdcInsn(chunk);
    }
    code.visitInsn(Opcodes.AASTORE);
  }
}
