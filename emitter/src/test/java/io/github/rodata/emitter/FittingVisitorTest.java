package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.RandomBytecode;
import io.github.rodata.testing.Slow;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Generates classes beyond each limit, loads them with verification on, and runs them. */
@Tag("S10")
class FittingVisitorTest {
  private static final int PUBLIC_STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
  private static final String RESULT = "()Ljava/lang/Object;";

  private static Map<String, byte[]> fit(
      ClassNode type, int flags, UnaryOperator<FittingVisitor> setUp) {
    return fit(type, flags, true, setUp);
  }

  private static Map<String, byte[]> fit(
      ClassNode type, int flags, boolean extraClasses, UnaryOperator<FittingVisitor> setUp) {
    Map<String, byte[]> files = new TreeMap<>();
    ClassWriter writer = new ClassWriter(flags);
    type.accept(
        setUp.apply(
            extraClasses
                ? new FittingVisitor(writer, (name, file) -> files.put(name + ".class", file))
                : new FittingVisitor(writer)));
    files.put(type.name + ".class", writer.toByteArray());
    return files;
  }

  private static Map<String, byte[]> fit(ClassNode type) {
    return fit(type, ClassWriter.COMPUTE_MAXS, visitor -> visitor);
  }

  /** Returns a class with a method {@code run}, which returns what the code leaves. */
  private static ClassNode generate(Consumer<MethodVisitor> code) {
    ClassNode type = new ClassNode();
    type.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, "p/A", null, "java/lang/Object", null);
    MethodVisitor run = type.visitMethod(PUBLIC_STATIC, "run", RESULT, null, null);
    code.accept(run);
    run.visitInsn(Opcodes.ARETURN);
    return type;
  }

  private static Object run(Map<String, byte[]> files) throws ReflectiveOperationException {
    return new MemoryLoader(files).loadClass("p.A").getMethod("run").invoke(null);
  }

  private static void box(MethodVisitor out) {
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC, "java/lang/Long", "valueOf", "(J)Ljava/lang/Long;", false);
  }

  private static ClassNode sumOf(int terms) {
    return generate(
        out -> {
          out.visitInsn(Opcodes.LCONST_0);
          for (long i = 1; i <= terms; i++) {
            out.visitLdcInsn(i);
            out.visitInsn(Opcodes.LADD);
          }
          box(out);
        });
  }

  @Test
  void aClassThatFitsPassesThroughUnchanged() {
    for (ClassNode type : List.of(RandomBytecode.generate(1, Opcodes.V17, 50, 0), sumOf(16_382))) {
      Map<String, byte[]> files = fit(type, ClassWriter.COMPUTE_FRAMES, visitor -> visitor);
      assertThat(files.values()).containsExactly(RandomBytecode.toBytes(type));
    }
  }

  @Test
  void aMethodIsSplitFromTheFirstByteTooManyAndNeedsNoOtherClass() throws Exception {
    Map<String, byte[]> files = fit(sumOf(16_500));
    assertThat(files).hasSize(1);
    assertThat(run(files)).isEqualTo(16_500L * 16_501 / 2);
  }

  @Test
  void surplusNumbersGoToTables() throws Exception {
    assertThat(run(fit(sumOf(40_000)))).isEqualTo(40_000L * 40_001 / 2);
  }

  @Test
  void longStringsAndArraysAreLifted() throws Exception {
    String text = "é".repeat(40_000);
    ClassNode type =
        generate(
            out -> {
              out.visitLdcInsn(20_000);
              out.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
              for (int i = 0; i < 20_000; i++) {
                out.visitInsn(Opcodes.DUP);
                out.visitLdcInsn(i);
                if (i == 1) {
                  out.visitFieldInsn(Opcodes.GETSTATIC, "p/A", "TEXT", "Ljava/lang/String;");
                } else {
                  out.visitLdcInsn(i == 0 ? text : "s" + i);
                }
                out.visitInsn(Opcodes.AASTORE);
              }
            });
    type.visitField(
        PUBLIC_STATIC | Opcodes.ACC_FINAL, "TEXT", "Ljava/lang/String;", null, text + "!");

    Map<String, byte[]> files = fit(type);

    String[] strings = (String[]) run(files);
    assertThat(strings).hasSize(20_000).startsWith(text, text + "!", "s2").endsWith("s19999");
    assertThat(strings[1]).isSameAs((text + "!").intern());
    assertThat(files.get("p/A.class")).hasSizeLessThan(2000);
  }

  @Test
  void piecesLeaveAClassWhoseMembersFillItsPool() throws Exception {
    ClassNode type =
        generate(
            out -> {
              for (int i = 0; i < 24_000; i++) {
                out.visitLdcInsn((long) i);
                out.visitFieldInsn(Opcodes.PUTSTATIC, "p/A", "f" + i, "J");
              }
              out.visitFieldInsn(Opcodes.GETSTATIC, "p/A", "f23999", "J");
              box(out);
            });
    IntStream.range(0, 24_000)
        .forEach(i -> type.visitField(Opcodes.ACC_STATIC, "f" + i, "J", null, null));
    assertThat(run(fit(type))).isEqualTo(23_999L);

    type.fields.forEach(field -> field.access |= Opcodes.ACC_PRIVATE);
    assertThatThrownBy(() -> fit(type))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("p/A", "divide it into several classes");
  }

  @Test
  void whatCannotBeDoneNamesTheMethodAndTheCause() {
    ClassNode type = generate(out -> out.visitInsn(Opcodes.ACONST_NULL));
    MethodVisitor initializer = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    for (int i = 0; i < 11_000; i++) {
      type.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "f" + i, "J", null, null);
      initializer.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/System", "nanoTime", "()J", false);
      initializer.visitFieldInsn(Opcodes.PUTSTATIC, "p/A", "f" + i, "J");
    }
    initializer.visitInsn(Opcodes.RETURN);
    ClassNode next = new ClassNode();

    assertThatThrownBy(
            () -> type.accept(new FittingVisitor(next, (name, file) -> next.name = name)))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("p/A.<clinit>()V", "static final fields");
    assertThat(next.name).isNull();
  }

  @Test
  @Tag("R16")
  void namesStayInThePoolForShading() throws ReflectiveOperationException {
    ClassNode type =
        generate(
            out -> {
              for (int i = 0; i < 40_000; i++) {
                out.visitLdcInsn(i == 7 ? "lib.Loose" : "word " + i);
                out.visitInsn(Opcodes.POP);
              }
              out.visitIntInsn(Opcodes.BIPUSH, 100);
              out.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
              for (int i = 0; i < 100; i++) {
                out.visitInsn(Opcodes.DUP);
                out.visitIntInsn(Opcodes.BIPUSH, i);
                out.visitLdcInsn("lib.Element" + i);
                out.visitInsn(Opcodes.AASTORE);
              }
            });

    Map<String, byte[]> files = fit(type);

    assertThat(new String(files.get("p/A.class"), StandardCharsets.ISO_8859_1))
        .contains("lib.Loose", "lib.Element99")
        .doesNotContain("word 8");
    assertThat((String[]) run(files)).endsWith("lib.Element99");
  }

  @Test
  @Tag("J24")
  void aLongConstantFieldNeedsSupertypesThatCannotReadIt() {
    ClassNode type = generate(out -> out.visitInsn(Opcodes.ACONST_NULL));
    type.superName = "Base";
    type.visitField(PUBLIC_STATIC, "TEXT", "Ljava/lang/String;", null, "a".repeat(70_000));

    assertThatThrownBy(() -> fit(type)).hasMessageContainingAll("p/A.TEXT", "Base", "not found");
    assertThatThrownBy(() -> fitUnder(type, "java.util.ServiceLoader.load(Base.class)"))
        .hasMessageContainingAll("p/A.TEXT", "could read it");
    assertThat(fitUnder(type, "new Object()")).hasSize(3);
  }

  private static Map<String, byte[]> fitUnder(ClassNode type, String initializer) {
    byte[] base =
        Javac.compile("class Base { static Object o = " + initializer + "; }").get("Base.class");
    return fit(type, 0, visitor -> visitor.classFiles(name -> List.of(base)));
  }

  @Test
  void aHiddenClassCanBeSplit() throws Throwable {
    ClassNode type = sumOf(16_500);
    type.name = getClass().getPackageName().replace('.', '/') + "/Template";
    byte[] file = fit(type).get(type.name + ".class");

    Class<?> hidden = MethodHandles.lookup().defineHiddenClass(file, true).lookupClass();
    assertThat(hidden.getMethod("run").invoke(null)).isEqualTo(16_500L * 16_501 / 2);
  }

  /** Padding has no effect, so the same seed without it is the reference. */
  @Test
  @Slow
  void randomBytecodeGrownPastTheLimitBehavesTheSame() {
    for (int seed = 0; seed < (Exhaustive.ON ? 150 : 6); seed++) {
      byte[] small = RandomBytecode.toBytes(RandomBytecode.generate(seed, Opcodes.V17, 60, 0));
      ClassNode large = RandomBytecode.generate(seed, Opcodes.V17, 60, 1200);
      assertThatThrownBy(() -> RandomBytecode.toBytes(large))
          .isInstanceOf(MethodTooLargeException.class);

      int flags = seed % 2 == 0 ? ClassWriter.COMPUTE_FRAMES : 0;
      Map<String, byte[]> files =
          fit(
              large,
              flags,
              seed % 3 > 0,
              visitor -> visitor.commonSupertype((left, right) -> "java/lang/Object"));
      assertThat(seed % 3 > 0 || files.size() == 1).isTrue();

      assertThat(RandomBytecode.behaviour(files))
          .as("seed %d", seed)
          .isEqualTo(RandomBytecode.behaviour(Map.of(RandomBytecode.NAME + ".class", small)));
    }
  }

  @Test
  void codeWithFramesKeepsToALowerLimit() {
    byte[] original = RandomBytecode.toBytes(RandomBytecode.generate(3, Opcodes.V17, 40, 240));
    ClassNode framed = new ClassNode();
    new ClassReader(original).accept(framed, 0);

    Map<String, byte[]> files = fit(framed, 0, visitor -> visitor.methodLimit(8000));

    assertThat(RandomBytecode.behaviour(files))
        .isEqualTo(RandomBytecode.behaviour(Map.of(RandomBytecode.NAME + ".class", original)));
    ClassNode fitted = new ClassNode();
    new ClassReader(files.get(RandomBytecode.NAME + ".class")).accept(fitted, 0);
    assertThat(fitted.methods).hasSizeGreaterThan(framed.methods.size() + 3);
  }
}
