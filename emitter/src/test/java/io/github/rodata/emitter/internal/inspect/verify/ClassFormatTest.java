package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Damage.instructions;
import static io.github.rodata.emitter.internal.inspect.verify.Damage.method;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** Rule V2: each output here is one that the JVM refuses, and so does verification. */
@Tag("V2")
class ClassFormatTest {
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          List.of("-g"),
          """
          package p;
          class A {
            static String f(boolean b) { return b ? "the first text" : "the second text"; }
            static String g(int i, long j) { return "text in a recipe" + i + j; }
            static int h(Comparable<String> c) { return c.compareTo(null) + 0x7A7B; }
          }
          """);

  @TempDir Path folder;
  private Specimen sound;

  @BeforeEach
  void rewrite() {
    sound = Specimen.of(folder, ORIGINAL, holders());
  }

  @ParameterizedTest
  @ValueSource(strings = {"p/A", "$H", "$D"})
  void poolEntriesThatNothingUses(String part) {
    String name = sound.name(part);
    int next = new ClassReader(sound.after().get(name)).getItemCount();
    List<int[]> entries =
        List.of(
            new int[] {7, 0, 0},
            new int[] {8, next >> 8, next},
            new int[] {1, 0, 1, 0},
            new int[] {1, 0, 1, 0x80},
            new int[] {1, 0, 2, 0xC1, 0x81},
            new int[] {1, 0, 2, 0xE1, 0x81},
            new int[] {1, 0, 4, 0xF0, 0x9F, 0x98, 0x80},
            new int[] {5, 0, 0, 0, 0, 0, 0, 0, 0});
    for (int[] entry : entries) {
      assertBothRefuse(sound.bytes(name, bytes -> Damage.addToPool(bytes, 1, entry)), name, "pool");
    }
    Specimen namelessClass =
        sound.bytes(name, bytes -> Damage.addToPool(bytes, 2, 1, 0, 0, 7, next >> 8, next));
    assertBothRefuse(namelessClass, name, "pool");
    sound.bytes(name, bytes -> Damage.addToPool(bytes, 1, 1, 0, 2, 0xC0, 0x80)).assertPasses();
  }

  @ParameterizedTest
  @ValueSource(strings = {"p/A", "$H", "$D"})
  void bytesAfterTheEndOrTooFew(String part) {
    String name = sound.name(part);

    assertBothRefuse(sound.bytes(name, b -> Arrays.copyOf(b, b.length + 1)), name, "after its end");
    assertBothRefuse(sound.bytes(name, b -> Arrays.copyOf(b, b.length - 1)), name, "");
  }

  @Test
  void theStackOrLocalsOfTheOriginalWhereTheEditNeedsMore() {
    MethodNode original = method(Damage.parse(ORIGINAL.get(A)), "g");

    assertBothRefuse(sound.edit(n -> method(n, "g").maxStack = original.maxStack), A, "max_stack");
    assertBothRefuse(sound.edit(n -> method(n, "g").maxLocals--), A, "max_locals");
    sound.edit(node -> method(node, "g").maxStack++).assertPasses();
  }

  @Test
  void framesThatAreMissingOrWrong() {
    assertBothRefuse(
        sound.edit(
            node ->
                instructions(node, "f", FrameNode.class)
                    .forEach(method(node, "f").instructions::remove)),
        A,
        "frames");
    assertBothRefuse(
        sound.edit(node -> instructions(node, "f", FrameNode.class).get(1).stack.set(0, "p/A")),
        A,
        "frames");
  }

  @Test
  void operandsThatAsmDoesNotRead() {
    assertBothRefuse(
        sound.bytes(A, bytes -> Damage.replace(bytes, "\2\0\21\172\173", "\3\0\21\172\173")),
        A,
        "invokeinterface");
  }

  @Test
  void attributesOfTheWrongLengthOrTwice() {
    assertBothRefuse(
        sound.edit(node -> node.visitAttribute(new RawAttribute("Synthetic", false, 0))), A, "end");
    assertBothRefuse(
        sound.edit(node -> node.visitAttribute(new RawAttribute("SourceFile", false, 0, 1))),
        A,
        "repeated");
    assertBothRefuse(
        sound.edit(
            node ->
                method(node, "h")
                    .visitAttribute(new RawAttribute("LineNumberTable", true, 0, 0, 0))),
        A,
        "LineNumberTable has bytes after its end");
  }

  @Test
  void aDynamicConstantInAClassTooOldForIt() {
    Map<String, byte[]> files =
        Javac.compile("package p; class A { Object o = \"a text to be moved\"; }");
    Specimen condy = Specimen.of(folder, files, holders().strategy(Strategy.CONDY));

    assertBothRefuse(condy.editBoth(A, node -> node.version = Opcodes.V10), A, "version 54");
  }

  private static void assertBothRefuse(Specimen specimen, String name, String words) {
    assertThat(Linkage.links(specimen.after(), name)).as("the JVM takes it").isFalse();
    specimen.assertRefused(words);
  }
}
