package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.RandomBytecode;
import io.github.rodata.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Split methods verify, and none does once it is damaged. */
@Tag("V6")
class SplitRulesTest {
  private static final int SEEDS = Exhaustive.ON ? 200 : 8;
  private static final int[] VERSIONS = {Opcodes.V17, Opcodes.V1_6, Opcodes.V1_8, Opcodes.V1_5};
  private static final String SUBJECT = RandomBytecode.NAME + ".class";
  private static final String CASES =
      IntStream.range(0, 40)
          .mapToObj(
              i -> "case %d: a = a * %d - b; b += a %% %d; break;\n".formatted(3 * i, i + 2, i + 3))
          .collect(Collectors.joining());
  private static final String SOURCE =
      """
      package p;
      public class A {
        static long work(int[] keys, int a, int b, Object tag) {
          long sum = 0;
          double mean = 0;
          for (int key : keys) {
            switch (key) {
              %s
            }
            %s
            try {
              %s
            } catch (ArithmeticException e) {
              sum -= a;
            }
            sum += ((java.util.BitSet) tag).size();
          }
          return sum + (long) mean - b;
        }
      }
      """
          .formatted(
              CASES,
              "mean += sum * 3; sum += mean;\n".repeat(30),
              "keys[0] += a / (b - 9);\n".repeat(30));

  private static final Map<String, byte[]> FILES = Javac.compile(SOURCE);

  @TempDir Path temp;

  private Specimen split() {
    return Specimen.of(temp, FILES, Options.builder().methodLimit(400));
  }

  /** Damages each instruction of some kind in turn, in the root and in every piece. */
  private void assertEachRefused(
      Predicate<AbstractInsnNode> kind, BiConsumer<InsnList, AbstractInsnNode> damage) {
    Specimen sound = split();
    int count = find(Damage.parse(sound.after().get(Specimen.A)), kind).size();
    assertThat(count).isPositive();
    for (int i = 0; i < count; i++) {
      int index = i;
      sound
          .edit(
              node -> {
                Map.Entry<InsnList, AbstractInsnNode> site = find(node, kind).get(index);
                damage.accept(site.getKey(), site.getValue());
              })
          .assertRefused("work", "(rule V6)");
    }
  }

  private static List<Map.Entry<InsnList, AbstractInsnNode>> find(
      ClassNode node, Predicate<AbstractInsnNode> kind) {
    return node.methods.stream()
        .filter(method -> !method.name.equals("<init>") || node.name.equals(RandomBytecode.NAME))
        .flatMap(
            method ->
                Stream.of(method.instructions.toArray())
                    .filter(kind)
                    .map(insn -> Map.entry(method.instructions, insn)))
        .toList();
  }

  private static Predicate<AbstractInsnNode> is(int opcode) {
    return insn -> insn != null && insn.getOpcode() == opcode;
  }

  private static boolean callsPiece(AbstractInsnNode insn) {
    return insn instanceof MethodInsnNode call && call.name.contains("$rodata$");
  }

  @Test
  void theSummaryCountsThem() {
    assertThat(split().verify().summary()).contains("and 1 split method in 1 class");
  }

  @Test
  void aChangedOpcode() {
    assertEachRefused(is(Opcodes.ISUB), (code, insn) -> code.set(insn, new InsnNode(Opcodes.IADD)));
  }

  @Test
  void swappedArguments() {
    assertEachRefused(
        insn -> callsPiece(insn) && ((MethodInsnNode) insn).desc.contains("II)"),
        (code, insn) -> code.insertBefore(insn, new InsnNode(Opcodes.SWAP)));
  }

  @Test
  void aLostResult() {
    assertEachRefused(
        insn -> is(Opcodes.ISTORE).test(insn) && is(Opcodes.L2I).test(insn.getPrevious()),
        (code, insn) -> code.set(insn, new InsnNode(Opcodes.POP)));
  }

  @Test
  void aResultFromTheWrongHalf() {
    assertEachRefused(is(Opcodes.LSHR), (code, insn) -> code.set(insn, new InsnNode(Opcodes.POP)));
  }

  @Test
  void aCarrierThatIsNotFilled() {
    assertEachRefused(
        is(Opcodes.DASTORE).or(is(Opcodes.LASTORE)),
        (code, insn) -> {
          code.insertBefore(insn, new InsnNode(Opcodes.POP2));
          code.set(insn, new InsnNode(Opcodes.POP2));
        });
  }

  @Test
  void aWrongRangeOfKeys() {
    assertEachRefused(
        insn -> insn instanceof IntInsnNode && is(Opcodes.IF_ICMPGE).test(insn.getNext()),
        (code, insn) -> ((IntInsnNode) insn).operand++);
  }

  @Test
  void aChangedLine() {
    assertEachRefused(
        is(Opcodes.IDIV),
        (code, insn) -> {
          LabelNode start = new LabelNode();
          code.insertBefore(insn, start);
          code.insert(start, new LineNumberNode(1000, start));
        });
  }

  @Test
  void aLostOrAnAddedCast() {
    assertEachRefused(is(Opcodes.CHECKCAST), InsnList::remove);
    assertEachRefused(
        is(Opcodes.CHECKCAST),
        (code, insn) -> code.insert(insn, new TypeInsnNode(Opcodes.CHECKCAST, "java/lang/String")));
  }

  @Test
  void aMissingHandler() {
    split()
        .edit(node -> node.methods.forEach(method -> method.tryCatchBlocks.clear()))
        .assertRefused("expected handlers for [java/lang/ArithmeticException], found []");
  }

  @Test
  void aPieceThatBreaksTheForm() {
    Specimen sound = split();
    Function<ClassNode, MethodNode> last = node -> node.methods.get(node.methods.size() - 1);
    sound.edit(node -> last.apply(node).access |= Opcodes.ACC_SYNCHRONIZED).assertRefused("flags");
    sound.edit(node -> last.apply(node).exceptions.add("p/E")).assertRefused("throws");
    sound
        .edit(
            node -> {
              MethodNode stray =
                  new MethodNode(last.apply(node).access, "x$rodata$99", "()V", null, null);
              stray.visitInsn(Opcodes.RETURN);
              node.methods.add(stray);
            })
        .assertRefused("nothing calls the piece x$rodata$99");
  }

  @ParameterizedTest
  @EnumSource
  void constantsMoveInTheSameMethod(Strategy strategy) {
    String statements =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    ("all.add(\"a text that moves, number %d\");\n"
                            + "all.add(n + \" is between long texts \" + all.size() + \" of %<d\");\n"
                            + "all.add(new long[] {1%<d, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, n"
                            + ", 13".repeat(130)
                            + "});\n"
                            + "all.add(new byte[] {%<d, 1, 2});\n")
                        .formatted(i))
            .collect(Collectors.joining());
    Map<String, byte[]> files =
        Javac.compile(
            "package p;\npublic class A { static void fill(java.util.List<Object> all, int n) {\n"
                + statements
                + "}}");
    Specimen sound =
        Specimen.of(temp, files, Specimen.holders().strategy(strategy).methodLimit(64));

    assertThat(new String(sound.after().get(Specimen.A), ISO_8859_1))
        .contains("lambda$fill$rodata$")
        .doesNotContain("a text that moves", "is between");
    sound
        .edit(
            node -> {
              var site =
                  find(node, insn -> insn instanceof TypeInsnNode cast && cast.desc.equals("[J"))
                      .get(0);
              site.getKey().insert(site.getValue(), new InsnNode(Opcodes.ACONST_NULL));
              site.getKey().insert(site.getValue(), new InsnNode(Opcodes.POP));
            })
        .assertRefused("fill", "(rule V6)");
  }

  /**
   * A damage may hit a value that nothing reads, and then pass. One that is refused does not run,
   * since it may loop for ever.
   */
  @Test
  @Slow
  void randomBytecodeVerifiesUntilADamageShows() {
    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      ClassNode type = RandomBytecode.generate(seed, VERSIONS[seed % VERSIONS.length], 60, 0);
      Map<String, byte[]> files = Map.of(SUBJECT, RandomBytecode.toBytes(type));
      Specimen.of(temp, files, Options.builder().methodLimit(64));
      Specimen sound =
          Specimen.of(temp, files, Options.builder().methodLimit(300 + 50 * (seed % 9)));
      Random random = new Random(seed);
      for (int round = 0; round < 6; round++) {
        Specimen damaged =
            sound.bytes(SUBJECT, bytes -> Damage.edit(bytes, node -> setABitOfALong(node, random)));
        if (damaged.verify().problems().isEmpty()) {
          assertThat(behaviour(damaged.after())).as("seed %d", seed).isEqualTo(behaviour(files));
        } else {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(SEEDS / 2);
  }

  /** Uses only instructions that glue has too. */
  private static void setABitOfALong(ClassNode node, Random random) {
    var sites = find(node, is(Opcodes.LLOAD));
    var site = sites.get(random.nextInt(sites.size()));
    site.getKey().insert(site.getValue(), new InsnNode(Opcodes.LOR));
    site.getKey().insert(site.getValue(), new InsnNode(Opcodes.LCONST_1));
    node.methods.stream()
        .filter(method -> method.instructions.equals(site.getKey()))
        .forEach(method -> method.maxStack += 2);
  }

  /** The old verifier refuses a loop inside a {@code new}, in the original too. */
  private static List<String> behaviour(Map<String, byte[]> files) {
    try {
      return RandomBytecode.behaviour(files);
    } catch (VerifyError e) {
      return List.of();
    }
  }
}
