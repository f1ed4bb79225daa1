package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Javac;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rule G1 where the program runs in the middle of a load. */
@Tag("G1")
class ReentryTest {
  private static final String ONE = "the first of two texts";
  private static final String TWO = "the second of two texts";

  private static Rewrite rewrite(Strategy strategy, boolean both) {
    String source =
        "class A { static String f() { return \"%s\"; } static String g() { return \"%s\"; } }";
    return Rewrite.of(
        Javac.compile(source.formatted(ONE, both ? TWO : "")),
        Rewrite.above(10).strategy(strategy));
  }

  @ParameterizedTest
  @EnumSource(value = Strategy.class, names = "HOLDER", mode = EnumSource.Mode.EXCLUDE)
  void aLoadersCallbackReadsTheLiteral(Strategy strategy) {
    for (boolean both : new boolean[] {false, true}) {
      List<Object> seen = new ArrayList<>();
      MemoryLoader loader =
          new MemoryLoader(rewrite(strategy, both).after()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
              Class<?> defined = super.findClass(name);
              if (name.contains("$D")) {
                seen.add(call("A", "f"));
              }
              return defined;
            }
          };

      assertThat(loader.call("A", "f")).isSameAs(ONE);
      assertThat(seen).singleElement().isSameAs(ONE);
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Strategy.class,
      names = {"AUTO", "GROUPED", "LAZY", "WEAK"})
  void adviceInTheDecoderReadsTheLiteral(Strategy strategy) throws Exception {
    Map<String, byte[]> files = new HashMap<>(rewrite(strategy, true).after());
    files.replaceAll((name, bytes) -> name.contains("$Rodata$") ? withAdvice(bytes) : bytes);
    files.put(
        "Advice.class",
        Javac.compile(
                "class Advice { static Object seen; static boolean ran; static void run() { if (!ran) { ran = true; seen = A.g(); } } static Object f() { return seen; } }"
                    + " class A { static String g() { return null; } }")
            .get("Advice.class"));
    MemoryLoader loader = new MemoryLoader(files);

    assertThat(loader.call("A", "f")).isSameAs(ONE);
    assertThat(loader.call("Advice", "f")).isSameAs(TWO);
  }

  private static byte[] withAdvice(byte[] classFile) {
    ClassNode node = parse(classFile);
    for (MethodNode method : node.methods) {
      if (method.name.equals("unpack")) {
        method.instructions.insert(
            new MethodInsnNode(Opcodes.INVOKESTATIC, "Advice", "run", "()V"));
      }
    }
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void allGeneratedCodeIsSynthetic(Strategy strategy) {
    List<Integer> flags = new ArrayList<>();
    rewrite(strategy, true)
        .after()
        .forEach(
            (name, bytes) -> {
              if (name.contains("$Rodata$")) {
                ClassNode node = parse(bytes);
                flags.add(node.access);
                node.fields.forEach(field -> flags.add(field.access));
                node.methods.forEach(method -> flags.add(method.access));
              }
            });

    assertThat(flags).isNotEmpty().allMatch(access -> (access & Opcodes.ACC_SYNTHETIC) != 0);
  }

  private static ClassNode parse(byte[] classFile) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, 0);
    return node;
  }
}
