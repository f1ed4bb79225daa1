package io.github.rodata.splitter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.RandomBytecode;
import io.github.rodata.testing.Slow;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Runs random methods whole and split. The test's loader verifies every class. */
@Slow
class RandomBytecodeTest {
  private static final int SEEDS = Integer.getInteger("seeds", Exhaustive.ON ? 600 : 60);
  private static final int[] VERSIONS = {
    Opcodes.V17, Opcodes.V1_8, Opcodes.V1_6, Opcodes.V11, Opcodes.V1_5
  };
  private static final String PATH = RandomBytecode.NAME + ".class";

  /** A clean-up, a short lock or a constructor's call stays in one method at any limit. */
  private static final int FINEST = 600;

  private static byte[] original(int seed) {
    return RandomBytecode.accepted(seed, VERSIONS[seed % VERSIONS.length], 20 + seed % 130);
  }

  @Test
  @Tag("S1")
  @Tag("S2")
  void outlinedMethodsBehaveTheSameAndKeepToTheLimit() {
    int split = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      byte[] original = original(seed);
      int limit = 300 + seed * 37 % 1200;
      ClassNode host = Classes.read(original);
      Splitter splitter = new Splitter(host, Surroundings.UNKNOWN);
      Set<String> stayed = new HashSet<>();
      for (MethodNode method : List.copyOf(host.methods)) {
        try {
          split += splitter.outline(method, limit).pieces() > 0 ? 1 : 0;
        } catch (Unsplittable e) {
          assertThat(e.obstacle()).as("seed %d", seed).isEqualTo(Obstacle.NO_CUT);
          stayed.add(method.name + method.desc);
        }
      }
      Map<String, byte[]> files = Classes.files(host, splitter);
      assertThat(files).containsOnlyKeys(PATH);
      assertSame(seed, files, original);
      Map<String, Integer> sizes = Classes.sizes(files.get(PATH));
      sizes.keySet().removeAll(stayed);
      assertThat(sizes.values()).as("seed %d", seed).allMatch(size -> size <= limit);
    }
    assertThat(split).isGreaterThan(SEEDS);
  }

  @Test
  @Tag("S8")
  @Tag("S9")
  void anyMethodFitsAnyLimit() {
    int numbered = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      byte[] original = original(seed);
      ClassNode host = Classes.read(original);
      Splitter splitter = new Splitter(host, Classes.FLAT);
      int limit = 64 + seed * 37 % (seed % 3 == 0 ? 1200 : 300);
      for (MethodNode method : List.copyOf(host.methods)) {
        numbered += splitter.fit(method, limit, seed % 4 != 1).numbered() ? 1 : 0;
      }
      assertThat(splitter.extraClasses().isEmpty() || seed % 4 != 1).isTrue();
      if (seed % 2 == 0) {
        splitter.moveToCompanions();
        assertThat(Classes.pieces(host)).isEmpty();
      }
      Map<String, byte[]> files = Classes.files(host, splitter);
      assertSame(seed, files, original);
      for (byte[] file : files.values()) {
        assertThat(Classes.sizes(file).values())
            .as("seed %d", seed)
            .allMatch(size -> size <= Math.max(limit, FINEST));
      }
    }
    assertThat(numbered).isGreaterThan(SEEDS / 2);
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    for (int seed = 0; seed < 5; seed++) {
      Set<String> outputs = new HashSet<>();
      for (int run = 0; run < 3; run++) {
        ClassNode host = Classes.read(original(seed));
        Splitter splitter = new Splitter(host, Classes.FLAT);
        List.copyOf(host.methods).forEach(method -> splitter.fit(method, 250, true));
        outputs.add(
            Classes.files(host, splitter).values().stream()
                .map(Arrays::toString)
                .toList()
                .toString());
      }
      assertThat(outputs).hasSize(1);
    }
  }

  private static void assertSame(int seed, Map<String, byte[]> files, byte[] original) {
    try {
      assertThat(RandomBytecode.behaviour(files))
          .as("seed %d", seed)
          .isEqualTo(RandomBytecode.behaviour(Map.of(PATH, original)));
    } catch (LinkageError e) {
      throw new AssertionError("seed " + seed, e);
    }
  }
}
