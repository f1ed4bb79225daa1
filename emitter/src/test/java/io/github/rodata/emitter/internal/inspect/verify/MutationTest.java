package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Damage.instructions;
import static io.github.rodata.emitter.internal.inspect.verify.Damage.method;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Slow;
import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Seeded mutations of an output. Either verification refuses one, or the program behaves as the
 * original does. -Dfuzz.rounds=N runs more.
 */
@Slow
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 250);
  private static final List<String> METHODS = List.of("run", "run", "tables", "tables", "<clinit>");
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          List.of("-g", "-parameters"),
          """
          package p;
          import io.github.rodata.Literals;
          import java.util.*;
          @Deprecated(since = "1")
          class A implements java.io.Serializable {
            private static final String CONSTANT = "%s";
            static final List<Object> SEEN = new ArrayList<>(List.of("the initializer's text"));
            static { SEEN.add(tables(7)); }
            private static String tables(int n) {
              long[][] rows = {{1, 2, 1L << 40},
                  null, {n++, 5, n > 0 ? n++ : -n, 6}};
              Object[] words = {"a word in an array", null,
                  new String[] {"and", "another one"}, n, new float[] {-0f, 1.5f, 2f}};
              int[] filled = new int[4];
              filled[0] = 100_000;
              try {
                filled[1] = 1 / (n - 9);
                filled[2] = 3;
              } catch (ArithmeticException e) {
                filled[3] = e.getStackTrace()[0].getLineNumber();
              }
              return Arrays.deepToString(new Object[] {rows, words, filled});
            }
            static List<Object> run(int n, long wide) {
              List<Object> seen = new ArrayList<>(SEEN);
              seen.add(n > 0 ? "the first of two" : "the second of two");
              seen.add("text in a recipe" + n + seen.size() + "another text in it" + wide + SEEN);
              seen.add(Arrays.toString(Literals.hex("0102030405060708090A")));
              seen.add(Arrays.toString(Literals.utf8("%s")));
              seen.add(Literals.readOnly(Literals.hex("CAFE")).isReadOnly());
              switch (n) { case 0 -> seen.add("the case of zero"); case 9 -> seen.add(1.5f); }
              try {
                seen.add("a text in a try block".substring(n * 9));
              } catch (RuntimeException e) {
                seen.add(Arrays.stream(e.getStackTrace()).filter(f -> f.getClassName() == "p.A")
                    .map(StackTraceElement::getLineNumber).findFirst());
              }
              return seen;
            }
          }
          """
              .formatted(Samples.prose(1, 300), Samples.prose(2, 40)));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"HOLDER, CLASS", "GROUPED, RESOURCE", "LAZY, CLASS", "CONDY, RESOURCE"})
  void ofBytes(Strategy strategy, Storage storage) {
    Specimen sound = Specimen.of(folder, ORIGINAL, holders().strategy(strategy).storage(storage));
    List<String> names = List.copyOf(sound.after().keySet());

    check(
        sound,
        random -> {
          String name = random.nextInt(3) > 0 ? A : names.get(random.nextInt(names.size()));
          return sound.bytes(name, bytes -> mutate(bytes, random));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"HOLDER", "GROUPED", "WEAK"})
  void ofInstructions(Strategy strategy) {
    Specimen sound = Specimen.of(folder, ORIGINAL, holders().strategy(strategy));

    int passed = check(sound, random -> withOtherCode(sound, random));

    assertThat(passed).as("harmless ones, such as a new nop").isPositive();
  }

  private static Specimen withOtherCode(Specimen sound, Random random) {
    while (true) {
      try {
        return sound.edit(node -> mutate(node, random));
      } catch (IllegalStateException twoFramesAtOneOffset) {
        // ASM cannot write this one, so the next is drawn.
      }
    }
  }

  /** Returns how many mutants passed. */
  private static int check(Specimen sound, Function<Random, Specimen> mutants) {
    List<Object> expected = behaviour(ORIGINAL);
    assertThat(behaviour(sound.after())).isEqualTo(expected);
    int passed = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Specimen mutant = mutants.apply(new Random(seed * 0x9E3779B97F4A7C15L));
      try {
        if (mutant.verify().passed()) {
          Linkage.assertKept(ORIGINAL, mutant.after());
          assertThat(behaviour(mutant.after())).isEqualTo(expected);
          passed++;
        }
      } catch (RuntimeException | Error e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(passed).as("most are refused").isLessThan(ROUNDS / 2);
    return passed;
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    bytes[at] += (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : -1);
    return bytes;
  }

  private static void mutate(ClassNode node, Random random) {
    MethodNode method = method(node, METHODS.get(random.nextInt(METHODS.size())));
    InsnList code = method.instructions;
    List<AbstractInsnNode> all = Stream.of(code.toArray()).filter(i -> i.getOpcode() >= 0).toList();
    AbstractInsnNode one = all.get(random.nextInt(all.size() - 1));
    List<AbstractInsnNode> alike = all.stream().filter(i -> i.getType() == one.getType()).toList();
    switch (random.nextInt(6)) {
      case 0 -> code.set(one, new InsnNode(Opcodes.NOP));
      case 1 -> code.insert(one, new InsnNode(Opcodes.NOP));
      case 2 -> {
        AbstractInsnNode next = all.get(all.indexOf(one) + 1);
        code.remove(one);
        code.insert(next, one);
      }
      case 3 -> {
        method.maxStack += random.nextInt(-2, 2);
        method.maxLocals = Math.max(0, method.maxLocals + random.nextInt(-1, 2));
      }
      default -> {
        Map<LabelNode, LabelNode> labels = new LinkedHashMap<>();
        instructions(node, method.name, LabelNode.class).forEach(label -> labels.put(label, label));
        code.set(one, alike.get(random.nextInt(alike.size())).clone(labels));
      }
    }
  }

  /** Returns what the program computes, and what reflection and serialization see of it. */
  private static List<Object> behaviour(Map<String, byte[]> files) {
    MemoryLoader loader = new MemoryLoader(files, MutationTest.class.getClassLoader());
    List<Object> seen = new ArrayList<>();
    for (int n : new int[] {0, 1, 9}) {
      seen.add(loader.call("p.A", "run", n, 1L << 40));
    }
    try {
      Class<?> type = loader.loadClass("p.A");
      seen.add(ObjectStreamClass.lookup(type).getSerialVersionUID());
      seen.add(type.toGenericString() + List.of(type.getAnnotations()));
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        seen.add(List.of(field.toGenericString(), field.get(null)));
      }
      Stream.of(type.getDeclaredMethods())
          .map(declared -> declared.toGenericString() + List.of(declared.getParameters()))
          .sorted()
          .forEach(seen::add);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
    return seen;
  }
}
