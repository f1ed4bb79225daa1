package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;

import io.github.rodata.testing.MemoryLoader;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What ASM promises a generator holds behind the visitor, and no extra class is needed. */
@Tag("S10")
class FittingContractTest {
  private static final String RESULT = "()Ljava/lang/Object;";

  /** Names a text of the pool, as Scala's attributes do, and perhaps a place in the code. */
  private static final class Note extends Attribute {
    private final Label place;

    Note(Label place) {
      super("Note");
      this.place = place;
    }

    @Override
    public boolean isCodeAttribute() {
      return place != null;
    }

    @Override
    protected ByteVector write(ClassWriter writer, byte[] code, int length, int stack, int locals) {
      return new ByteVector()
          .putInt(0x7E57_7E57)
          .putShort(writer.newUTF8("noted"))
          .putShort(place == null ? 0 : place.getOffset());
    }
  }

  private static void start(ClassVisitor out) {
    out.visit(Opcodes.V1_8, ACC_PUBLIC, "A", null, "java/lang/Object", null);
  }

  private static MethodVisitor method(ClassVisitor out, String name) {
    MethodVisitor code = out.visitMethod(ACC_PUBLIC | ACC_STATIC, name, RESULT, null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code) {
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private static void pad(MethodVisitor code, int count) {
    for (int i = 0; i < count; i++) {
      code.visitLdcInsn("pad");
      code.visitInsn(POP);
    }
  }

  private static byte[] write(
      int flags, UnaryOperator<ClassVisitor> filter, Consumer<ClassVisitor> generator) {
    ClassWriter writer = new ClassWriter(flags);
    ClassVisitor out = filter.apply(writer);
    generator.accept(out);
    out.visitEnd();
    return writer.toByteArray();
  }

  private static byte[] fit(Consumer<ClassVisitor> generator) {
    return write(ClassWriter.COMPUTE_FRAMES, FittingVisitor::new, generator);
  }

  private static Object run(byte[] file) throws ReflectiveOperationException {
    return new MemoryLoader(Map.of("A.class", file)).loadClass("A").getMethod("run").invoke(null);
  }

  /** Writes two methods at once, a field after them, and attributes with indexes and offsets. */
  private static Consumer<ClassVisitor> unruly(Label place, int padding) {
    return out -> {
      start(out);
      MethodVisitor small = method(out, "small");
      MethodVisitor run = method(out, "run");
      run.visitAttribute(new Note(null));
      run.visitLdcInsn("second");
      small.visitLdcInsn("first");
      small.visitLabel(place);
      small.visitAttribute(new Note(place));
      pad(run, padding);
      end(run);
      end(small);
      out.visitField(ACC_STATIC, "late", "I", null, 7)
          .visitAnnotation("LMark;", true)
          .visitArray("of")
          .visit(null, 5L);
      out.visitAttribute(new Note(null));
    };
  }

  @Test
  void aClassThatFitsIsWrittenAsWithoutTheVisitor() {
    Label place = new Label();
    place.info = "the generator's";
    assertThat(fit(unruly(place, 10)))
        .isEqualTo(write(ClassWriter.COMPUTE_FRAMES, writer -> writer, unruly(new Label(), 10)));
    assertThat(place.getOffset()).isEqualTo(2);
    assertThat(place.info).isEqualTo("the generator's");
  }

  @Test
  void besideASplitMethodLabelsAndAttributesStillWork() throws ReflectiveOperationException {
    Label place = new Label();
    byte[] file = fit(unruly(place, 30_000));
    assertThat(run(file)).isEqualTo("second");
    assertThat(place.getOffset()).isEqualTo(2);
    ClassReader reader = new ClassReader(file);
    assertThat(
            IntStream.range(0, file.length - 6)
                .filter(at -> reader.readInt(at) == 0x7E57_7E57)
                .mapToObj(at -> reader.readUTF8(at + 4, new char[100])))
        .containsExactly("noted", "noted", "noted");
  }

  @Test
  void aMethodWithOffsetsInAnAttributeIsNotSplit() {
    IntFunction<Consumer<ClassVisitor>> generator =
        padding ->
            out -> {
              start(out);
              MethodVisitor run = method(out, "run");
              Label place = new Label();
              pad(run, padding);
              run.visitLabel(place);
              run.visitAttribute(new Note(place));
              run.visitLdcInsn("");
              end(run);
            };
    assertThat(
            write(
                ClassWriter.COMPUTE_MAXS,
                writer -> new FittingVisitor(writer).methodLimit(8000),
                generator.apply(5000)))
        .isEqualTo(write(ClassWriter.COMPUTE_MAXS, writer -> writer, generator.apply(5000)));
    assertThatThrownBy(() -> fit(generator.apply(30_000)))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("A.run", "offsets");
  }

  /** The method has 54,000 bytes if its constant has a low index, and 72,000 if not. */
  @Test
  void aCopiedPoolCountsAlsoBehindAnotherVisitor() throws ReflectiveOperationException {
    ClassWriter input = new ClassWriter(0);
    start(input);
    IntStream.range(0, 300).forEach(input::newConst);
    ClassWriter writer =
        new ClassWriter(new ClassReader(input.toByteArray()), ClassWriter.COMPUTE_MAXS);
    ClassVisitor out = new FittingVisitor(new ClassVisitor(ASM9, writer) {});
    start(out);
    MethodVisitor run = method(out, "run");
    pad(run, 18_000);
    run.visitLdcInsn("done");
    end(run);
    out.visitEnd();
    assertThat(run(writer.toByteArray())).isEqualTo("done");
  }

  /** Each jump is far, and each frame is wrong. With so many variables, ASM 9.11 would give up. */
  @Test
  void framesThatTheWriterIgnoresAreIgnored() throws ReflectiveOperationException {
    for (int cases : new int[] {2500, 6000}) {
      byte[] file =
          fit(
              out -> {
                start(out);
                MethodVisitor run = method(out, "run");
                run.visitLdcInsn("kept");
                run.visitVarInsn(ASTORE, 2000);
                Label far = new Label();
                for (int i = 0; i < cases; i++) {
                  run.visitLabel(new Label());
                  run.visitFrame(Opcodes.F_NEW, 1, new Object[] {"java/lang/Integer"}, 0, null);
                  run.visitVarInsn(ALOAD, 2000);
                  run.visitMethodInsn(INVOKEVIRTUAL, "java/lang/String", "isEmpty", "()Z", false);
                  run.visitJumpInsn(Opcodes.IFNE, far);
                  IntStream.range(0, 4).forEach(unused -> run.visitInsn(NOP));
                }
                run.visitLabel(far);
                run.visitVarInsn(ALOAD, 2000);
                end(run);
              });
      assertThat(run(file)).isEqualTo("kept");
    }
  }

  @Test
  void holdersAreWrittenWithAnyVersionOfAsm() throws ReflectiveOperationException {
    Map<String, byte[]> files = new HashMap<>();
    files.put(
        "A.class",
        write(
            ClassWriter.COMPUTE_MAXS,
            writer -> new FittingVisitor(writer, (name, file) -> files.put(name + ".class", file)),
            out -> {
              start(out);
              MethodVisitor run = method(out, "run");
              run.visitLdcInsn("a".repeat(70_000));
              end(run);
            }));
    assertThat(new MemoryLoader(files).loadClass("A").getMethod("run").invoke(null))
        .isEqualTo("a".repeat(70_000));
  }

  @Test
  void whatTheWriterCannotDoIsNoRawException() {
    assertThatThrownBy(
            () ->
                fit(
                    out -> {
                      start(out);
                      out.visitAnnotation("LMark;", true).visit("value", "a".repeat(70_000));
                    }))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("cannot fit A", "annotation");
  }

  @ParameterizedTest
  @ValueSource(ints = {ACC_PUBLIC, ACC_PUBLIC | Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT})
  @Tag("S12")
  void aLongStringIsJoinedInternedAndKept(int access) throws ReflectiveOperationException {
    String text = "é\uD83D\uDE00".repeat(20_000) + access;
    byte[] file =
        write(
            ClassWriter.COMPUTE_MAXS,
            FittingVisitor::new,
            out -> {
              out.visit(Opcodes.V1_8, access, "A", null, "java/lang/Object", null);
              out.visitField(
                  ACC_PUBLIC | ACC_STATIC | ACC_FINAL,
                  "TEXT",
                  "Ljava/lang/String;",
                  null,
                  text + "!");
              MethodVisitor run = method(out, "run");
              run.visitLdcInsn(text);
              end(run);
            });
    Class<?> type = new MemoryLoader(Map.of("A.class", file)).loadClass("A");
    WeakReference<Object> first = new WeakReference<>(type.getMethod("run").invoke(null));
    System.gc();
    assertThat(first.get()).isSameAs(text.intern()).isSameAs(type.getMethod("run").invoke(null));
    assertThat(type.getField("TEXT").get(null)).isSameAs((text + "!").intern());
  }

  /** Each value lives from the start to the end, and is then assigned to a final field. */
  private static Consumer<ClassVisitor> crowded(String type) {
    return out -> {
      start(out);
      MethodVisitor make = out.visitMethod(ACC_STATIC, "make", "()" + type, null, null);
      make.visitInsn(Opcodes.ACONST_NULL);
      end(make);
      MethodVisitor initializer = out.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
      for (int i = 0; i < 6000; i++) {
        initializer.visitMethodInsn(INVOKESTATIC, "A", "make", "()" + type, false);
        initializer.visitVarInsn(ASTORE, i);
      }
      for (int i = 0; i < 6000; i++) {
        out.visitField(ACC_STATIC | ACC_FINAL, "f" + i, type, null, null);
        initializer.visitVarInsn(ALOAD, i);
        initializer.visitFieldInsn(Opcodes.PUTSTATIC, "A", "f" + i, type);
      }
      initializer.visitInsn(Opcodes.RETURN);
      initializer.visitMaxs(0, 0);
      MethodVisitor run = method(out, "run");
      run.visitLdcInsn("initialized");
      end(run);
    };
  }

  @Test
  @Tag("S12")
  void aStateInArraysIsCastOnlyToWhatIsKnownToBeSafe() throws ReflectiveOperationException {
    assertThat(run(fit(crowded("Ljava/util/BitSet;")))).isEqualTo("initialized");
    assertThatThrownBy(() -> fit(crowded("Lother/Absent;")))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("A.<clinit>", "other.Absent", "classFiles");
    assertThat(
            run(
                write(
                    ClassWriter.COMPUTE_FRAMES,
                    writer -> new FittingVisitor(writer).wellTyped(),
                    crowded("Lother/Absent;"))))
        .isEqualTo("initialized");
  }
}
