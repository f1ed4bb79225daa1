package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the members of a holder of arrays. An array is not safe to publish through a race. */
@SuppressWarnings("ArrayRecordComponent") // Writers are never compared.
record ArrayHolderWriter(GeneratedClass out, BlobStore store, byte[] blob) {
  private static final int VOLATILE = GeneratedNames.INTERNAL | Opcodes.ACC_VOLATILE;
  private static final Member ARRAYS = new Member("arrays", "[" + GeneratedNames.OBJECT);

  /** The first call decodes all the arrays. One that is asked for twice is decoded again. */
  void handedOut(int count) {
    if (count > 1) {
      out.field(VOLATILE, ARRAYS, null);
    }
    out.method(
        GeneratedNames.SHARED,
        GeneratedNames.GET_ARRAY,
        code -> {
          if (count == 1) {
            decode(code);
            element(code);
          } else {
            ARRAYS.get(code, out.name);
            claim(code);
            HolderWriter.returnUnlessNull(code);
            decode(code);
            code.visitInsn(Opcodes.DUP);
            claim(code);
            // Published only now, so that no other thread takes this call's array first.
            code.visitInsn(Opcodes.SWAP);
            ARRAYS.put(code, out.name);
          }
          code.visitInsn(Opcodes.ARETURN);
        });
  }

  void templates() {
    out.field(VOLATILE, ARRAYS, null);
    Member load = new Member("load", "()" + ARRAYS.descriptor());
    out.method(
        GeneratedNames.INTERNAL,
        load,
        code -> {
          decode(code);
          code.visitInsn(Opcodes.DUP);
          ARRAYS.put(code, out.name);
          code.visitInsn(Opcodes.ARETURN);
        });
    out.method(
        GeneratedNames.SHARED,
        GeneratedNames.GET_ARRAY,
        code -> {
          out.getOrCall(code, ARRAYS, load);
          element(code);
          out.call(code, RuntimeClass.Role.ARRAY_DECODER, GeneratedNames.COPY);
          code.visitInsn(Opcodes.ARETURN);
        });
  }

  void shared(Constant.Array array) {
    Member field = sharedField(array);
    out.field(GeneratedNames.SHARED | Opcodes.ACC_FINAL, field, null);
    out.initializer(
        code -> {
          decode(code);
          code.visitInsn(Opcodes.ICONST_0);
          code.visitInsn(Opcodes.AALOAD);
          code.visitTypeInsn(Opcodes.CHECKCAST, field.descriptor());
          field.put(code, out.name);
        });
  }

  static Member sharedField(Constant.Array array) {
    return new Member(GeneratedNames.VALUE.name(), array.value().getClass().descriptorString());
  }

  private void decode(MethodVisitor code) {
    store.push(out, code, blob, true);
    out.call(code, RuntimeClass.Role.ARRAY_DECODER, GeneratedNames.DECODE_ARRAYS);
  }

  private void claim(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ILOAD, 0);
    out.call(code, RuntimeClass.Role.ARRAY_DECODER, GeneratedNames.CLAIM);
  }

  private static void element(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.visitInsn(Opcodes.AALOAD);
  }
}
