package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.internal.rewrite.array.RandomArrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The emitter's loads of arrays. */
@Tag("F9")
@Tag("R13")
class EmitterArraysTest {
  private static MemoryLoader emit(Options options, Object array, boolean shared) {
    Emitter emitter = new Emitter(options);
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V1_8, 0, "p/A", null, "java/lang/Object", null);
    MethodVisitor code =
        writer.visitMethod(
            Opcodes.ACC_STATIC, "f", "()" + array.getClass().descriptorString(), null, null);
    ClassLiterals literals = emitter.forClass("p/A", Opcodes.V1_8);
    if (shared) {
      literals.loadShared(code, array);
    } else {
      literals.loadArray(code, array);
    }
    code.visitInsn(Opcodes.ARETURN);
    code.visitMaxs(1, 0);
    Map<String, byte[]> files = emitter.files();
    files.put("p/A.class", writer.toByteArray());
    return new MemoryLoader(files);
  }

  @Test
  void randomArraysComeBackEqualAndFresh() {
    RandomArrays arrays = new RandomArrays(new Random(13));
    for (int round = 0; round < 300; round++) {
      Object array = arrays.array(arrays.type(), 1_000);
      Options.Builder options = Options.builder().storage(Storage.values()[round % 2]);
      MemoryLoader loader =
          emit(
              options.strategy(round % 4 < 2 ? Strategy.AUTO : Strategy.UNCACHED).build(),
              array,
              false);
      Set<Object> seen = new HashSet<>();
      RandomArrays.assertFreshCopy(loader.call("p.A", "f"), array, seen);
      RandomArrays.assertFreshCopy(loader.call("p.A", "f"), array, seen);
    }
  }

  @Test
  void anArrayMayBeFarLargerThanAClass() {
    Object[] array = {
      new Random(1).doubles(1_000_000).toArray(),
      IntStream.range(0, 100_000).mapToObj(Integer::toString).toArray(String[]::new),
      "x".repeat(70_000)
    };

    RandomArrays.assertFreshCopy(
        emit(Options.defaults(), array, false).call("p.A", "f"), array, new HashSet<>());
  }

  @Test
  void aSharedArrayIsLoadedOnce() {
    MemoryLoader loader = emit(Options.defaults(), new double[] {1, -0.0}, true);

    assertThat(loader.call("p.A", "f"))
        .isSameAs(loader.call("p.A", "f"))
        .isEqualTo(new double[] {1, -0.0});
  }

  @Test
  void otherValuesAreRefused() {
    Object[] cycle = new Object[1];
    cycle[0] = cycle;
    for (Object value : List.of("text", new Integer[] {1}, new Object[] {1}, cycle)) {
      assertThatThrownBy(() -> emit(Options.defaults(), value, false))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("array");
    }
  }
}
