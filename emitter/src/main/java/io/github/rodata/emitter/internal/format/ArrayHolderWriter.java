package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the members of a holder of arrays. An array is not safe to publish through a race. */
@SuppressWarnings("ArrayRecordComponent") // Writers are never compared.
record ArrayHolderWriter(GeneratedClass out, BlobStore store, byte[] blob) {
  private static final int VOLATILE = GeneratedNames.INTERNAL | Opcodes.ACC_VOLATILE;
  private static final Member ARRAYS = new Member("arrays", "[" + GeneratedNames.OBJECT);

  /**
   * The first call decodes all the arrays. One that is asked for twice is decoded again.
   *
   * @param keepsStrings whether the strings follow the arrays, as an element that nobody claims
   */
  void handedOut(int count, boolean keepsStrings) {
    boolean stateless = count == 1 && !keepsStrings;
    if (!stateless) {
      out.field(VOLATILE, ARRAYS, null);
    }
    out.method(
        GeneratedNames.SHARED,
        GeneratedNames.GET_ARRAY,
        code -> {
          if (stateless) {
            decode(code);
            element(code);
          } else {
            ARRAYS.get(code, out.name);
            claim(code);
            HolderWriter.returnUnlessNull(code);
            decode(
                code,
                keepsStrings
                    ? GeneratedNames.DECODE_ARRAYS_AND_STRINGS
                    : GeneratedNames.DECODE_ARRAYS);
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
    Member load = out.loader(VOLATILE, ARRAYS, this::decode);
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
    Member field = fieldFor(array);
    Member load = out.loader(VOLATILE, field, code -> decodeOnly(code, field));
    out.method(
        GeneratedNames.SHARED,
        sharedGetter(array),
        code -> {
          out.getOrCall(code, field, load);
          code.visitInsn(Opcodes.ARETURN);
        });
  }

  void inField(Constant.Array array) {
    Member field = fieldFor(array);
    out.field(GeneratedNames.SHARED | Opcodes.ACC_FINAL, field, null);
    out.initializer(
        code -> {
          decodeOnly(code, field);
          field.put(code, out.name);
        });
  }

  static Member sharedGetter(Constant.Array array) {
    return new Member(GeneratedNames.GET_ONLY.name(), "()" + fieldFor(array).descriptor());
  }

  private static Member fieldFor(Constant.Array array) {
    return new Member(GeneratedNames.VALUE.name(), array.value().getClass().descriptorString());
  }

  private void decodeOnly(MethodVisitor code, Member field) {
    decode(code);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitInsn(Opcodes.AALOAD);
    code.visitTypeInsn(Opcodes.CHECKCAST, field.descriptor());
  }

  private void decode(MethodVisitor code) {
    decode(code, GeneratedNames.DECODE_ARRAYS);
  }

  private void decode(MethodVisitor code, Member decoding) {
    store.push(out, code, blob, true);
    out.call(code, RuntimeClass.Role.ARRAY_DECODER, decoding);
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
