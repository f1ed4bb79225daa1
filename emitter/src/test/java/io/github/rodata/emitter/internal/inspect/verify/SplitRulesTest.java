package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.RandomBytecode;
import io.github.rodata.testing.Slow;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.HashMap;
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
import org.objectweb.asm.tree.JumpInsnNode;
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
      class Lines { static int of(Exception e) { return e.getStackTrace()[0].getLineNumber(); } }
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
              sum -= a + Lines.of(e);
            }
            sum += ((java.util.BitSet) tag).size();
          }
          return sum + (long) mean - b;
        }
        public static String run() {
          String all = "";
          for (int key = -1; key < 121; key++) {
            int[] keys = {key, 6, key, 9};
            all += work(keys, 1000 + key, key & 15, new java.util.BitSet()) + " " + keys[0] + "\\n";
          }
          try {
            work(new int[1], 1, 2, "no set");
          } catch (ClassCastException e) {
            all += e.getMessage().contains("BitSet");
          }
          return all;
        }
      }
      """
          .formatted(
              CASES,
              "mean += sum * 3; sum += mean;\n".repeat(30),
              "keys[0] += a / (b - 9);\n".repeat(30));

  private static final Map<String, byte[]> METER =
      Javac.compile(
          "public class Meter { static int n; public static void jump() { if (++n > 1_000_000) throw new Error(); } }");
  private static final Map<String, byte[]> FILES = Javac.compile(SOURCE);

  @TempDir Path temp;

  private Specimen split() {
    return Specimen.of(temp, FILES, Options.builder().methodLimit(400));
  }

  /**
   * Damages each instruction of some kind in turn, in the root and in every piece. Every damage
   * must be refused, and the kind must be one that a program can show.
   */
  private void assertEachRefused(
      Predicate<AbstractInsnNode> kind, BiConsumer<InsnList, AbstractInsnNode> damage) {
    Specimen sound = split();
    int count = find(Damage.parse(sound.after().get(Specimen.A)), kind).size();
    assertThat(count).isPositive();
    String expected = behaviour(sound.after(), SplitRulesTest::runA);
    assertThat(expected)
        .isEqualTo(behaviour(sound.before(), SplitRulesTest::runA))
        .endsWith("true");
    boolean shows = false;
    for (int i = 0; i < count; i++) {
      int index = i;
      Specimen damaged =
          sound.edit(
              node -> {
                Map.Entry<InsnList, AbstractInsnNode> site = find(node, kind).get(index);
                damage.accept(site.getKey(), site.getValue());
              });
      damaged.assertRefused("work", "(rule V6)");
      shows = shows || !behaviour(damaged.after(), SplitRulesTest::runA).equals(expected);
    }
    assertThat(shows).as("a damage changes what the program does").isTrue();
  }

  private static Object runA(Map<String, byte[]> files) {
    try {
      return new MemoryLoader(files).loadClass("p.A").getMethod("run").invoke(null);
    } catch (InvocationTargetException e) {
      return e.getCause().getClass();
    } catch (VerifyError e) {
      return "a class that does not verify";
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static List<Map.Entry<InsnList, AbstractInsnNode>> find(
      ClassNode node, Predicate<AbstractInsnNode> kind) {
    return node.methods.stream()
        .filter(method -> !method.name.equals("run"))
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
  void aCarrierThatGetsAnotherValue() {
    assertEachRefused(
        is(Opcodes.DASTORE).or(is(Opcodes.LASTORE)),
        (code, insn) -> {
          code.insertBefore(insn, new InsnNode(Opcodes.POP2));
          code.insertBefore(
              insn,
              new InsnNode(
                  insn.getOpcode() == Opcodes.DASTORE ? Opcodes.DCONST_1 : Opcodes.LCONST_1));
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
    assertEachRefused(
        is(Opcodes.CHECKCAST), (code, insn) -> code.set(insn, new InsnNode(Opcodes.NOP)));
    assertEachRefused(
        is(Opcodes.CHECKCAST),
        (code, insn) ->
            code.insertBefore(insn, new TypeInsnNode(Opcodes.CHECKCAST, "java/lang/String")));
  }

  private Specimen split(String members) {
    String steps = "x = x * 31 + 1000;\n".repeat(60);
    String source =
        "package p;\ninterface Token {}\npublic class A { static int x; %s }"
            .formatted(members.replace("@", steps));
    return Specimen.of(temp, Javac.compile(source), Options.builder().methodLimit(400));
  }

  @Test
  @Tag("S13")
  void aSpilledVariableThatIsNotWrittenBack() {
    Function<String, String> each =
        line ->
            IntStream.range(0, 40)
                .mapToObj(i -> line.replace("#", "" + i))
                .collect(Collectors.joining());
    Specimen sound =
        split(
            "static long f() { %s %s return 0 %s; }"
                .formatted(
                    each.apply("long v# = x + #;"),
                    each.apply("v# += v0 * v39; v0 ^= v#;").repeat(4),
                    each.apply("+ v#")));
    int stores = find(Damage.parse(sound.after().get(Specimen.A)), is(Opcodes.LASTORE)).size();
    assertThat(stores).isGreaterThan(100);
    for (int index = 0; index < stores; index += 29) {
      int chosen = index;
      sound
          .edit(
              node -> {
                var site = find(node, is(Opcodes.LASTORE)).get(chosen);
                site.getKey().insertBefore(site.getValue(), new InsnNode(Opcodes.POP2));
                site.getKey().set(site.getValue(), new InsnNode(Opcodes.POP2));
              })
          .assertRefused("gets other values");
    }
  }

  @Test
  @Tag("S4")
  void anAddedCastToAnInterface() {
    for (String type : List.of("p/Token", "java/lang/Runnable")) {
      split(
              "static %s get() { return null; } static Object f() { var t = get(); @ return t; }"
                  .formatted(type.replace('/', '.')))
          .edit(
              node ->
                  find(node, insn -> insn instanceof MethodInsnNode call && call.name.equals("get"))
                      .forEach(
                          site ->
                              site.getKey()
                                  .insert(
                                      site.getValue(), new TypeInsnNode(Opcodes.CHECKCAST, type))))
          .assertRefused("a new cast to L" + type + "; could fail");
    }
  }

  @Test
  @Tag("S11")
  void aCallOfAPieceOutsideItsHandler() {
    split("static void f() { x++; try { @ } finally { x--; } }")
        .edit(
            node -> {
              MethodNode root = Damage.method(node, "f");
              MethodInsnNode call = Damage.instructions(node, "f", MethodInsnNode.class).get(0);
              LabelNode after = new LabelNode();
              root.instructions.insert(call, after);
              root.tryCatchBlocks.get(0).start = after;
            })
        .assertRefused("an overflow of the stack on the call of a piece");
  }

  @Test
  @Tag("S3")
  void anObjectThatTheRootStillHolds() {
    split(
            "static Object f(Object held) { %s return held; }"
                .formatted("held = held.toString(); x += 1000;\n".repeat(40)))
        .edit(
            node ->
                find(node, is(Opcodes.ACONST_NULL))
                    .forEach(
                        site -> {
                          site.getKey().remove(site.getValue().getNext());
                          site.getKey().remove(site.getValue());
                        }))
        .assertRefused("it keeps an object that the original has let go");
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
        .contains("lambda$fill$rodata$piece")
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

  /** A damage may hit a value that nothing reads, and then pass. */
  @Test
  @Slow
  void randomBytecodeVerifiesUntilADamageShows() {
    int shown = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Map<String, byte[]> files =
          Map.of(SUBJECT, RandomBytecode.accepted(seed, VERSIONS[seed % VERSIONS.length], 60));
      String expected = behaviour(files, RandomBytecode::behaviour);
      Specimen.of(temp, files, Options.builder().methodLimit(64));
      Specimen sound =
          Specimen.of(temp, files, Options.builder().methodLimit(300 + 50 * (seed % 9)));
      assertThat(behaviour(sound.after(), RandomBytecode::behaviour)).isEqualTo(expected);
      Random random = new Random(seed);
      for (int round = 0; round < 6; round++) {
        Specimen damaged =
            sound.bytes(SUBJECT, bytes -> Damage.edit(bytes, node -> setABitOfALong(node, random)));
        if (!behaviour(damaged.after(), RandomBytecode::behaviour).equals(expected)) {
          assertThat(damaged.verify().problems()).as("seed %d", seed).isNotEmpty();
          shown++;
        }
      }
    }
    assertThat(shown).isGreaterThan(SEEDS / 2);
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

  /** Runs classes that throw after a million jumps, since a damaged one may loop for ever. */
  private static String behaviour(
      Map<String, byte[]> files, Function<Map<String, byte[]>, Object> program) {
    Map<String, byte[]> metered = new HashMap<>(METER);
    files.forEach(
        (name, file) ->
            metered.put(
                name,
                Damage.edit(
                    file,
                    node ->
                        find(node, JumpInsnNode.class::isInstance)
                            .forEach(
                                site ->
                                    site.getKey()
                                        .insertBefore(
                                            site.getValue(),
                                            new MethodInsnNode(
                                                Opcodes.INVOKESTATIC, "Meter", "jump", "()V"))))));
    return program.apply(metered).toString();
  }
}
