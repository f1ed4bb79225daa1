package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Unread;
import java.lang.invoke.StringConcatFactory;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Rules R4 and R5: both sides of each limit of the class-file format. */
@Tag("R4")
@Tag("R5")
class ClassFileLimitsTest {
  private static final String TEXT = "a text that is long enough";

  @ParameterizedTest
  @ValueSource(
      ints = {Opcodes.V1_1, Opcodes.V1_4, Opcodes.V1_5, Opcodes.V1_6, Opcodes.V10, Opcodes.V11})
  void everyVersionRunsAndCondyNeedsJava11(int version) {
    Assembly assembly = new Assembly(version, "A").returning("f", TEXT);
    assembly.writer.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, "C", Assembly.STRING, null, TEXT);
    assembly.method("g", code -> code.visitFieldInsn(Opcodes.GETSTATIC, "A", "C", Assembly.STRING));

    Rewrite rewrite = Rewrite.of(assembly.files(), above(10).strategy(Strategy.CONDY));

    assertThat(rewrite.loader().call("A", "f")).isSameAs(TEXT);
    assertThat(rewrite.loader().call("A", "g")).isSameAs(TEXT);
    assertThat(rewrite.tags()).isEqualTo(version == Opcodes.V11 ? "CD" : "DK");
  }

  @Test
  void anOldClassThatStillHasFramesIsRewritten() {
    Map<String, byte[]> files = branchOver(0, Opcodes.IFEQ).files();
    files.get("A.class")[7] = Opcodes.V1_5;

    assertMoved(Rewrite.of(files, above(10)));
  }

  @Test
  void theNewestVersionIsRewrittenAndTheNextIsCopied() {
    int newest = Opcodes.V27;
    assertThat(Rewrite.of(new Assembly(newest, "A").returning("f", TEXT).files(), above(10)).tags())
        .isEqualTo("DK");

    Rewrite tooNew =
        Rewrite.of(new Assembly(newest + 1, "A").returning("f", TEXT).files(), above(10));

    tooNew.assertUnchanged();
    assertThat(tooNew.totals().unread()).containsValue(new Unread(Reason.VERSION_TOO_NEW, ""));
  }

  @Test
  void theLongestConstantsSurvive() {
    for (String text :
        new String[] {
          Samples.noise(1, 65_535, 1, 0x80), "\uD800".repeat(21_845), "\0".repeat(32_767)
        }) {
      Rewrite rewrite = Rewrite.of(new Assembly(V17, "A").returning("f", text).files(), above(10));

      assertThat(rewrite.after().get("A.class")).hasSizeLessThan(300);
      assertThat(rewrite.loader().call("A", "f") == text.intern()).isTrue();
    }
  }

  @Test
  void aMethodMayGrowToTheLimitAndNotPastIt() {
    assertMoved(Rewrite.of(methodOfSize(65_534), above(10)));
    assertStays(Rewrite.of(methodOfSize(65_535), above(10)), Reason.METHOD_TOO_LARGE);
  }

  @Test
  void aPoolMayGrowToTheLimitAndNotPastIt() {
    Rewrite small = Rewrite.of(poolOfSize(100), above(10));
    int growth = new ClassReader(small.after().get("A.class")).getItemCount() - 100;

    assertMoved(Rewrite.of(poolOfSize(65_535 - growth), above(10)));
    assertStays(Rewrite.of(poolOfSize(65_536 - growth), above(10)), Reason.POOL_TOO_LARGE);
  }

  @Test
  void aBranchMayGrowToTheLimitAndOnlyAGotoPastIt() {
    assertMoved(Rewrite.of(branchOver(32_760, Opcodes.IFEQ).files(), above(10)));
    assertStays(
        Rewrite.of(branchOver(32_761, Opcodes.IFEQ).files(), above(10)), Reason.BRANCH_TOO_FAR);
    assertMoved(Rewrite.of(branchOver(32_761, Opcodes.GOTO).files(), above(10)));
  }

  @Test
  void aConcatenationTakesATextWhileItsArgumentsFit() {
    Rewrite fits = Rewrite.of(concatenation(199), above(10));

    assertThat(fits.holds("A", TEXT)).isFalse();
    assertThat(fits.loader().call("A", "f")).isEqualTo(TEXT + "1".repeat(199));
    assertThat(Rewrite.of(concatenation(200), above(10)).reason(TEXT))
        .isEqualTo(Reason.TOO_MANY_ARGUMENTS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"org.aspectj.weaver.WeaverState", "Custom", "LineNumberTable"})
  void anAttributeThatIsNotKnownToBeSafeKeepsTheClass(String name) {
    Assembly assembly = new Assembly(Opcodes.V17, "A").returning("f", TEXT);
    assembly.writer.visitAttribute(attribute(name, 0, false));

    assertStays(Rewrite.of(assembly.files(), above(10)), Reason.UNKNOWN_ATTRIBUTE);
  }

  @Test
  void anAttributeOfIndexesKeepsThePoolEntriesThatItMayName() {
    String pinned = "a text that the attribute names";
    Assembly assembly = new Assembly(V17, "A").returning("f", TEXT).returning("g", pinned);
    int index = assembly.writer.newUTF8(pinned);
    assembly.writer.visitAttribute(attribute("ScalaInlineInfo", index, false));

    Rewrite rewrite = Rewrite.of(assembly.files(), above(10));

    assertMoved(rewrite);
    assertThat(rewrite.reason(pinned)).isEqualTo(Reason.UNKNOWN_ATTRIBUTE);
    ClassReader reader = new ClassReader(rewrite.after().get("A.class"));
    assertThat(reader.readUnsignedShort(reader.getItem(index))).isEqualTo(pinned.length());
  }

  @Test
  void anUnknownAttributeOfCodeKeepsTheClass() {
    Assembly assembly = new Assembly(V17, "A");
    assembly.method(
        "f",
        code -> {
          code.visitLdcInsn(TEXT);
          code.visitAttribute(attribute("ScalaInlineInfo", 0, true));
        });

    assertStays(Rewrite.of(assembly.files(), above(10)), Reason.UNKNOWN_ATTRIBUTE);
  }

  /** The JVM refuses a class with an empty name in its pool, whether that is used or not. */
  @Test
  void anUnusedEntryKeepsItsName() {
    Assembly assembly = new Assembly(V17, "A").returning("f", TEXT);
    assembly.writer.newClass(TEXT);

    assertThat(Rewrite.of(assembly.files(), above(10)).loader().call("A", "f")).isSameAs(TEXT);
  }

  private static void assertMoved(Rewrite rewrite) {
    assertThat(rewrite.holds("A", TEXT)).isFalse();
    assertThat(rewrite.loader().call("A", "f")).isSameAs(TEXT);
  }

  private static void assertStays(Rewrite rewrite, Reason reason) {
    rewrite.assertUnchanged();
    assertThat(rewrite.reason(TEXT)).isEqualTo(reason);
    assertThat(new MemoryLoader(rewrite.before()).call("A", "f")).isSameAs(TEXT);
  }

  private static Map<String, byte[]> methodOfSize(int size) {
    return new Assembly(V17, "A")
        .method(
            "f",
            code -> {
              Assembly.nops(code, size - 3);
              code.visitLdcInsn(TEXT);
            })
        .files();
  }

  private static Map<String, byte[]> poolOfSize(int count) {
    Assembly assembly = new Assembly(V17, "A").returning("f", TEXT);
    int last = assembly.writer.newUTF8("Code");
    while (last < count - 1) {
      last = assembly.writer.newConst(last);
    }
    return assembly.files();
  }

  /** The branch passes over itself, an {@code ldc}, a return and the padding. */
  private static Assembly branchOver(int padding, int opcode) {
    return new Assembly(V17, "A")
        .method(
            "f",
            code -> {
              Label over = new Label();
              Label inside = new Label();
              code.visitInsn(Opcodes.ICONST_1);
              if (opcode == Opcodes.GOTO) {
                code.visitJumpInsn(Opcodes.IFNE, inside);
              }
              code.visitJumpInsn(opcode, over);
              code.visitLabel(inside);
              code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
              Assembly.nops(code, padding);
              code.visitLdcInsn(TEXT);
              code.visitInsn(Opcodes.ARETURN);
              code.visitLabel(over);
              code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
              code.visitInsn(Opcodes.ACONST_NULL);
            });
  }

  private static Map<String, byte[]> concatenation(int arguments) {
    String name = "makeConcatWithConstants";
    String descriptor =
        Arrays.stream(StringConcatFactory.class.getMethods())
            .filter(method -> method.getName().equals(name))
            .map(Type::getMethodDescriptor)
            .findFirst()
            .orElseThrow();
    String factory = Type.getInternalName(StringConcatFactory.class);
    return new Assembly(V17, "A")
        .method(
            "f",
            code -> {
              for (int i = 0; i < arguments; i++) {
                code.visitLdcInsn("1");
              }
              code.visitInvokeDynamicInsn(
                  name,
                  "(" + Assembly.STRING.repeat(arguments) + ")" + Assembly.STRING,
                  new Handle(Opcodes.H_INVOKESTATIC, factory, name, descriptor, false),
                  TEXT + "\1".repeat(arguments));
            })
        .files();
  }

  private static Attribute attribute(String name, int content, boolean inCode) {
    return new Attribute(name) {
      @Override
      public boolean isCodeAttribute() {
        return inCode;
      }

      @Override
      protected ByteVector write(
          ClassWriter writer, byte[] code, int length, int stack, int locals) {
        return new ByteVector().putShort(content);
      }
    };
  }
}
