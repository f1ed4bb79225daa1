package io.github.rodata.emitter.internal.format;

import static io.github.rodata.emitter.internal.format.GeneratedNames.GET;
import static io.github.rodata.emitter.internal.format.GeneratedNames.INTERNAL;
import static io.github.rodata.emitter.internal.format.GeneratedNames.SHARED;
import static io.github.rodata.emitter.internal.format.GeneratedNames.STRING;
import static io.github.rodata.emitter.internal.format.GeneratedNames.STRINGS;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes the class of a holder.
 *
 * <p>No holder decodes under a lock. Threads that race each decode the text and intern it, so all
 * get the same string, and a string is safe to publish through a race.
 *
 * <p>Of the holders that are written today, only {@link Shape#SINGLE} has an initializer. The JVM
 * runs one only once, even if the stack overflows in it (JVMS 5.5), and shows its fields unset to a
 * class loader or agent that runs meanwhile.
 */
final class HolderWriter {
  private static final String STRING_CLASS = "java/lang/String";
  private static final String WEAK_CLASS = "java/lang/ref/WeakReference";
  private static final Member DECODE = new Member("decode", GET.descriptor());

  private final GeneratedClass out;
  private final BlobStore store;
  private final List<byte[]> blobs;
  private final int count;

  private HolderWriter(GeneratedClass out, BlobStore store, List<byte[]> blobs, int count) {
    this.out = out;
    this.store = store;
    this.blobs = blobs;
    this.count = count;
  }

  /** Returns the holder's class and the files that hold its blobs, by path. */
  static Map<String, byte[]> write(
      String name,
      boolean isPublic,
      FormatVersion version,
      Holder holder,
      List<byte[]> blobs,
      BlobStore store) {
    Map<String, byte[]> files = new HashMap<>();
    GeneratedClass out = new GeneratedClass(name, isPublic, version, files);
    HolderWriter writer = new HolderWriter(out, store, blobs, holder.constants().size());
    switch (holder.shape()) {
      case SINGLE, GROUP -> writer.fields(holder.shape());
      case FIELDS -> writer.checkedFields();
      case KEPT -> writer.kept();
      case ONCE -> writer.once();
      case LAZY -> writer.lazy();
      case WEAK -> writer.weak();
      case UNCACHED -> writer.decodeByIndex(SHARED, GET);
      case CONDY -> writer.condy();
      case BYTES -> writer.bytes();
      case ARRAYS, ARRAYS_KEEPING_STRINGS ->
          new ArrayHolderWriter(out, store, blobs.get(0))
              .handedOut(writer.count, holder.shape() == Shape.ARRAYS_KEEPING_STRINGS);
      case TEMPLATES -> new ArrayHolderWriter(out, store, blobs.get(0)).templates();
      case ARRAY_FIELD ->
          new ArrayHolderWriter(out, store, blobs.get(0))
              .inField((Constant.Array) holder.constants().get(0));
      case SHARED_ARRAY ->
          new ArrayHolderWriter(out, store, blobs.get(0))
              .shared((Constant.Array) holder.constants().get(0));
    }
    out.finish();
    return files;
  }

  private void fields(Shape shape) {
    out.initializer(
        code -> {
          pushStrings(code);
          for (int i = 0; i < count; i++) {
            Member field = shape == Shape.SINGLE ? GeneratedNames.VALUE : groupField(i);
            out.field(SHARED | ACC_FINAL, field, null);
            code.visitInsn(DUP);
            Ints.push(code, i);
            code.visitInsn(AALOAD);
            field.put(code, out.name);
          }
          code.visitInsn(POP);
        });
  }

  private void checkedFields() {
    Member decode = new Member("decode", "()" + STRINGS);
    out.method(
        INTERNAL,
        decode,
        code -> {
          pushStrings(code);
          code.visitInsn(ARETURN);
        });
    Member all = new Member("all", STRINGS);
    out.initializer(
        code -> {
          decode.callStatic(code, out.name);
          for (int i = 0; i < count; i++) {
            out.field(SHARED | ACC_FINAL, groupField(i), null);
            code.visitInsn(DUP);
            Ints.push(code, i);
            code.visitInsn(AALOAD);
            groupField(i).put(code, out.name);
          }
          if (count > 1) {
            out.field(INTERNAL | ACC_FINAL, all, null);
            all.put(code, out.name);
          }
        });
    out.method(
        SHARED,
        GET,
        code -> {
          if (count == 1) {
            groupField(0).get(code, out.name);
            returnUnlessNull(code);
            decode.callStatic(code, out.name);
          } else {
            out.getOrCall(code, all, decode);
          }
          code.visitVarInsn(ILOAD, 0);
          code.visitInsn(AALOAD);
          code.visitInsn(ARETURN);
        });
    if (count > 1) {
      out.method(
          SHARED,
          GeneratedNames.OR_GET,
          code -> {
            code.visitVarInsn(ALOAD, 0);
            returnUnlessNull(code);
            code.visitVarInsn(ILOAD, 1);
            GET.callStatic(code, out.name);
            code.visitInsn(ARETURN);
          });
    }
  }

  /** The decoding has a method of its own, so that the JIT always inlines the rest. */
  private void kept() {
    Member field = count == 1 ? GeneratedNames.VALUE : new Member("all", STRINGS);
    Member load =
        out.loader(
            INTERNAL,
            field,
            code -> {
              pushStrings(code);
              if (count == 1) {
                code.visitInsn(ICONST_0);
                code.visitInsn(AALOAD);
              }
            });
    out.method(
        SHARED,
        count == 1 ? GeneratedNames.GET_ONLY : GET,
        code -> {
          out.getOrCall(code, field, load);
          if (count > 1) {
            code.visitVarInsn(ILOAD, 0);
            code.visitInsn(AALOAD);
            // Through a race, a thread may see the array before its elements.
            returnUnlessNull(code);
            load.callStatic(code, out.name);
            code.visitVarInsn(ILOAD, 0);
            code.visitInsn(AALOAD);
          }
          code.visitInsn(ARETURN);
        });
  }

  /** The first call decodes all the strings. A string that is asked for twice is decoded again. */
  private void once() {
    Member pending = new Member("pending", STRINGS);
    out.field(INTERNAL, pending, null);
    out.method(
        SHARED,
        GET,
        code -> {
          pending.get(code, out.name);
          take(code);
          returnUnlessNull(code);
          pushStrings(code);
          code.visitVarInsn(ASTORE, 1);
          code.visitVarInsn(ALOAD, 1);
          take(code);
          // Published only now, so that no other thread takes this call's string first.
          code.visitVarInsn(ALOAD, 1);
          pending.put(code, out.name);
          code.visitInsn(ARETURN);
        });
  }

  private void take(MethodVisitor code) {
    code.visitVarInsn(ILOAD, 0);
    out.call(code, RuntimeClass.Role.DECODER, GeneratedNames.TAKE);
  }

  private void lazy() {
    Member cache = cache(STRING_CLASS);
    out.method(
        SHARED,
        GET,
        code -> {
          decodeUnlessReady(code, cache);
          pushSlot(code, cache);
          code.visitInsn(AALOAD);
          returnUnlessNull(code);
          decodeIntoLocal(code);
          pushSlot(code, cache);
          code.visitVarInsn(ALOAD, 1);
          storeAndReturnLocal(code);
        });
  }

  private void weak() {
    Member cache = cache(WEAK_CLASS);
    out.method(
        SHARED,
        GET,
        code -> {
          Label absent = new Label();
          decodeUnlessReady(code, cache);
          pushSlot(code, cache);
          code.visitInsn(AALOAD);
          code.visitVarInsn(ASTORE, 2);
          code.visitVarInsn(ALOAD, 2);
          code.visitJumpInsn(IFNULL, absent);
          code.visitVarInsn(ALOAD, 2);
          new Member("get", "()Ljava/lang/Object;").callVirtual(code, WEAK_CLASS);
          code.visitTypeInsn(CHECKCAST, STRING_CLASS);
          returnUnlessNull(code);
          code.visitLabel(absent);
          decodeIntoLocal(code);
          pushSlot(code, cache);
          code.visitTypeInsn(NEW, WEAK_CLASS);
          code.visitInsn(DUP);
          code.visitVarInsn(ALOAD, 1);
          code.visitMethodInsn(INVOKESPECIAL, WEAK_CLASS, "<init>", "(Ljava/lang/Object;)V", false);
          storeAndReturnLocal(code);
        });
  }

  /** Declares an array with a slot for each string, and the method that decodes one. */
  private Member cache(String elementType) {
    Member cache = new Member("cache", "[L" + elementType + ";");
    Consumer<MethodVisitor> create =
        code -> {
          Ints.push(code, count);
          code.visitTypeInsn(ANEWARRAY, elementType);
        };
    if (out.version.compareTo(FormatVersion.FOUR) < 0) {
      out.field(INTERNAL | ACC_FINAL, cache, null);
      out.initializer(create.andThen(code -> cache.put(code, out.name)));
    } else {
      // A second cache would drop the strings of the first.
      memoized(INTERNAL | ACC_SYNCHRONIZED, creatorOf(cache), INTERNAL, cache, create);
    }
    decodeByIndex(INTERNAL, DECODE);
    return cache;
  }

  private static Member creatorOf(Member cache) {
    return new Member("create", "()" + cache.descriptor());
  }

  private void decodeUnlessReady(MethodVisitor code, Member cache) {
    if (out.version == FormatVersion.TWO || out.version == FormatVersion.THREE) {
      Label ready = new Label();
      cache.get(code, out.name);
      code.visitJumpInsn(IFNONNULL, ready);
      code.visitVarInsn(ILOAD, 0);
      DECODE.callStatic(code, out.name);
      code.visitInsn(ARETURN);
      code.visitLabel(ready);
    }
  }

  private void pushSlot(MethodVisitor code, Member cache) {
    if (out.version.compareTo(FormatVersion.FOUR) < 0) {
      cache.get(code, out.name);
    } else {
      out.getOrCall(code, cache, creatorOf(cache));
    }
    code.visitVarInsn(ILOAD, 0);
  }

  private void decodeIntoLocal(MethodVisitor code) {
    code.visitVarInsn(ILOAD, 0);
    DECODE.callStatic(code, out.name);
    code.visitVarInsn(ASTORE, 1);
  }

  private static void storeAndReturnLocal(MethodVisitor code) {
    code.visitInsn(AASTORE);
    code.visitVarInsn(ALOAD, 1);
    code.visitInsn(ARETURN);
  }

  private void condy() {
    decodeByIndex(SHARED, GET);
    out.method(
        SHARED,
        GeneratedNames.BOOTSTRAP,
        code -> {
          code.visitVarInsn(ALOAD, 1);
          new Member("parseInt", "(" + STRING + ")I").callStatic(code, "java/lang/Integer");
          GET.callStatic(code, out.name);
          code.visitInsn(ARETURN);
        });
  }

  private void decodeByIndex(int access, Member method) {
    out.method(
        access,
        method,
        code -> {
          Label[] cases = new Label[count];
          for (int i = 0; i < count; i++) {
            cases[i] = new Label();
          }
          code.visitVarInsn(ILOAD, 0);
          code.visitTableSwitchInsn(0, count - 1, cases[0], cases);
          for (int i = 0; i < count; i++) {
            code.visitLabel(cases[i]);
            store.push(out, code, blobs.get(i), false);
            out.call(code, RuntimeClass.Role.DECODER, GeneratedNames.DECODE_STRINGS);
            code.visitInsn(ICONST_0);
            code.visitInsn(AALOAD);
            code.visitInsn(ARETURN);
          }
        });
  }

  private void bytes() {
    Member decode = BytesView.DECODED.method();
    out.method(
        SHARED,
        decode,
        code -> {
          store.push(out, code, blobs.get(0), true);
          out.call(code, RuntimeClass.Role.DECODER, GeneratedNames.DECODE_BYTES);
          code.visitInsn(ARETURN);
        });
    // Unlike a string, an array is not safe to publish through a race.
    Member shared = new Member("shared", "()[B");
    memoized(
        INTERNAL,
        shared,
        INTERNAL | ACC_VOLATILE,
        new Member("data", "[B"),
        code -> decode.callStatic(code, out.name));
    out.method(
        SHARED,
        BytesView.CLONED.method(),
        code -> {
          shared.callStatic(code, out.name);
          new Member("clone", "()Ljava/lang/Object;").callVirtual(code, "[B");
          code.visitTypeInsn(CHECKCAST, "[B");
          code.visitInsn(ARETURN);
        });
    out.method(
        SHARED,
        BytesView.BUFFER.method(),
        code -> {
          shared.callStatic(code, out.name);
          InlineBytes.emitReadOnly(code);
          code.visitInsn(ARETURN);
        });
    memoized(SHARED, BytesView.TEXT.method(), INTERNAL, GeneratedNames.VALUE, this::pushUtf8);
  }

  private void pushUtf8(MethodVisitor code) {
    String charset = "Ljava/nio/charset/Charset;";
    code.visitTypeInsn(NEW, STRING_CLASS);
    code.visitInsn(DUP);
    BytesView.DECODED.method().callStatic(code, out.name);
    code.visitFieldInsn(GETSTATIC, "java/nio/charset/StandardCharsets", "UTF_8", charset);
    code.visitMethodInsn(INVOKESPECIAL, STRING_CLASS, "<init>", "([B" + charset + ")V", false);
    new Member("intern", "()" + STRING).callVirtual(code, STRING_CLASS);
  }

  private void memoized(
      int access, Member method, int fieldAccess, Member field, Consumer<MethodVisitor> compute) {
    out.field(fieldAccess, field, null);
    out.method(
        access,
        method,
        code -> {
          field.get(code, out.name);
          returnUnlessNull(code);
          compute.accept(code);
          code.visitInsn(DUP);
          field.put(code, out.name);
          code.visitInsn(ARETURN);
        });
  }

  private static Member groupField(int index) {
    return new Member(GeneratedNames.GROUP_FIELD + index, STRING);
  }

  private void pushStrings(MethodVisitor code) {
    store.push(out, code, blobs.get(0), true);
    out.call(code, RuntimeClass.Role.DECODER, GeneratedNames.DECODE_STRINGS);
  }

  static void returnUnlessNull(MethodVisitor code) {
    Label isNull = new Label();
    code.visitInsn(DUP);
    code.visitJumpInsn(IFNULL, isNull);
    code.visitInsn(ARETURN);
    code.visitLabel(isNull);
    code.visitInsn(POP);
  }
}
