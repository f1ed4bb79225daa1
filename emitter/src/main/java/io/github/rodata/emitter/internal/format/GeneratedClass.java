package io.github.rodata.emitter.internal.format;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A class under construction, and the files that it brings with it. */
final class GeneratedClass {
  final String name;
  final FormatVersion version;
  private final boolean isPublic;
  private final ClassWriter writer;
  private final Map<String, byte[]> files;
  private int chunkFields;

  /** Starts a class that {@link #finish} puts into {@code files}, by its path. */
  GeneratedClass(String name, boolean isPublic, FormatVersion version, Map<String, byte[]> files) {
    this.name = name;
    this.version = version;
    this.isPublic = isPublic;
    this.files = files;
    // Branches here only ever merge a type with itself, so ASM loads no class to compute frames.
    this.writer = start(name, isPublic, ClassWriter.COMPUTE_FRAMES);
  }

  static ClassWriter start(String name, boolean isPublic, int flags) {
    ClassWriter writer = new ClassWriter(flags);
    int access = GeneratedNames.CLASS_ACCESS | (isPublic ? Opcodes.ACC_PUBLIC : 0);
    writer.visit(GeneratedNames.CLASS_VERSION, access, name, null, "java/lang/Object", null);
    return writer;
  }

  GeneratedClass sibling(char tag, String hash) {
    return new GeneratedClass(GeneratedNames.stemOf(name) + tag + hash, isPublic, version, files);
  }

  void field(int access, Member field, @Nullable String constant) {
    writer.visitField(access, field.name(), field.descriptor(), null, constant).visitEnd();
  }

  Member chunkField(String chunk) {
    Member field = new Member(GeneratedNames.CHUNK_FIELD + chunkFields++, GeneratedNames.STRING);
    field(GeneratedNames.INTERNAL, field, chunk);
    return field;
  }

  void method(int access, Member method, Consumer<MethodVisitor> body) {
    MethodVisitor code =
        writer.visitMethod(
            access,
            GeneratedNames.methodName(name, method.name()),
            method.descriptor(),
            null,
            null);
    code.visitCode();
    body.accept(code);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  void initializer(Consumer<MethodVisitor> body) {
    method(
        Opcodes.ACC_STATIC | (version == FormatVersion.ONE ? 0 : Opcodes.ACC_SYNTHETIC),
        new Member("<clinit>", "()V"),
        body.andThen(code -> code.visitInsn(Opcodes.RETURN)));
  }

  /** Calls this package's copy of a class of the runtime. */
  void call(MethodVisitor code, RuntimeClass.Role role, Member method) {
    method.callStatic(code, version.runtime(role).name(GeneratedNames.stemOf(name)));
  }

  /** Declares a field, and returns a new method that sets it to a value and returns that. */
  Member loader(int fieldAccess, Member field, Consumer<MethodVisitor> value) {
    field(fieldAccess, field, null);
    Member load = new Member("load", "()" + field.descriptor());
    method(
        GeneratedNames.INTERNAL,
        load,
        code -> {
          value.accept(code);
          code.visitInsn(Opcodes.DUP);
          field.put(code, name);
          code.visitInsn(Opcodes.ARETURN);
        });
    return load;
  }

  /** Pushes a field, or the result of a method while that field is null. */
  void getOrCall(MethodVisitor code, Member field, Member method) {
    Label set = new Label();
    field.get(code, name);
    code.visitInsn(Opcodes.DUP);
    code.visitJumpInsn(Opcodes.IFNONNULL, set);
    code.visitInsn(Opcodes.POP);
    method.callStatic(code, name);
    code.visitLabel(set);
  }

  void addFile(String path, byte[] content) {
    DataSection.merge(Map.of(path, content), files);
  }

  void finish() {
    writer.visitEnd();
    addFile(name + ".class", writer.toByteArray());
  }
}
