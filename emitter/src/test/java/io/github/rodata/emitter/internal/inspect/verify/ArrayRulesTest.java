package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Damage.instructions;
import static io.github.rodata.emitter.internal.inspect.verify.Damage.method;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rules V1, R12 and R13: true outputs with moved arrays pass, and wrong ones are refused. */
@Tag("V1")
@Tag("R12")
@Tag("R13")
class ArrayRulesTest {
  private static final String INITIALIZER = "<clinit>";
  private static final int OUTER = 0;
  private static final int TEMPORARY = 1;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r = new int[] {1, 2, 3};                     | r = new int[] {1, 2, 4};
          r = new int[] {1, 2, 3};                     | r = new int[] {1, 2, 3, 0};
          r = new int[] {1, 2, 3};                     | r = new short[] {1, 2, 3};
          r = new byte[] {1, 0, 1};                    | r = new boolean[] {true, false, true};
          r = new float[] {1, 0f};                     | r = new float[] {1, -0f};
          r = new double[] {1, 0x1p-1074};             | r = new double[] {1, 0x2p-1074};
          r = new String[] {"a", null};                | r = new String[] {"a", ""};
          r = new String[] {"a", "b"};                 | r = new Object[] {"a", "b"};
          r = new Object[] {new String[] {"a"}};       | r = new Object[] {new Object[] {"a"}};
          r = new int[][] {{1}, {}};                   | r = new int[][] {{1}, null};
          r = new int[] {1, f(1), 3};                  | r = new int[] {1, 0, 3};
          r = new int[] {1, f(1), f(2)};               | r = new int[] {1, f(2), f(1)};
          r = new int[] {1, f(1), 0};                  | r = new int[] {1, 0, f(1)};
          int[] a = new int[2]; a[0] = f(1); a[1] = f(2); a[0] = 5; r = new int[] {7}; \
          | int[] a = new int[2]; a[1] = f(2); a[0] = f(1); a[0] = 5; r = new int[] {7};
          int[] a = new int[2]; a[0] = f(1); a[0] = 5; | int[] a = new int[2]; a[0] = 5; a[0] = f(1);
          int[] a = new int[2]; a[0] = a[1]; a[1] = 5; | int[] a = new int[2]; a[1] = 5; a[0] = a[1];
          int[] a = new int[2]; r = a; a[1] = 5;       | int[] a = new int[2]; a[1] = 5; r = a;
          int[] a = new int[2]; a[0] = 1; a[2] = 5;    | int[] a = new int[2]; a[0] = 1;
          r = new Object[] {"a", (int[]) (Object) "b"}; | r = new Object[] {"a", "b"};
          Object[] a = new String[2]; a[0] = "a"; a[1] = new int[0]; \
          | Object[] a = new String[2]; a[0] = "a";
          int[] a = null; try { a = new int[2]; a[0] = f(1); a[1] = 5; } finally { r = a; } \
          | int[] a = null; try { a = new int[2]; a[1] = 5; a[0] = f(1); } finally { r = a; }
          int[] a = new int[2]; do { a[0] = 5; } while (f(a[0]++) < 0); \
          | int[] a = new int[2]; a[0] = 5; do { } while (f(a[0]++) < 0);
          """)
  void theRewriteOfAnotherProgramIsRefused(String program, String other) {
    Specimen rewritten = rewrite(compile(other));
    assertThat(rewritten.after().keySet())
        .anyMatch(name -> name.contains("$A") || name.contains("$Q"));

    new Specimen(folder, compile(program), rewritten.after())
        .assertRefused("the method <clinit>()V differs in its code");
  }

  @Test
  void aLoadThatIsCastToAnotherTypeIsRefused() {
    rewrite(compile("r = new String[] {\"a\"};"))
        .edit(
            node ->
                instructions(node, INITIALIZER, TypeInsnNode.class).get(0).desc =
                    "[Ljava/lang/Object;")
        .assertRefused("differs in its code");
  }

  @Test
  void aSharedArrayIsNoFreshOne() {
    int[] values = {1, 2, 3};
    Map<String, byte[]> stores =
        assemble(Options.defaults(), (code, literals) -> ints(code, values));
    Map<String, byte[]> copied =
        assemble(Options.defaults(), (code, literals) -> literals.loadArray(code, values));
    Map<String, byte[]> shared =
        assemble(Options.defaults(), (code, literals) -> literals.loadShared(code, values));

    new Specimen(folder, stores, copied).assertPasses();
    new Specimen(folder, stores, shared).assertRefused("found the shared array");
    new Specimen(folder, copied, shared).assertRefused("found the shared array");
    new Specimen(folder, shared, copied).assertRefused("expected the shared array");
  }

  @Test
  void theBitsOfANanCount() {
    Map<String, byte[]> original = compile("r = new float[] {Float.NaN, 5};");
    Consumer<ClassNode> payload =
        node ->
            instructions(node, INITIALIZER, LdcInsnNode.class).get(0).cst =
                Float.intBitsToFloat(0x7FC00001);
    Specimen other = rewrite(Map.of(A, Damage.edit(original.get(A), payload)));

    new Specimen(folder, original, other.after()).assertRefused("differs in its code");
  }

  @Test
  void onlyALineWithNothingLeftOnItMayGo() {
    Specimen sound = rewrite(compile("r = new int[] {\n f(1),\n 2,\n f(3)};\n f(4);"));
    int lines = lines(Damage.parse(sound.after().get(A))).size();
    assertThat(lines).isGreaterThan(3);

    for (int i = 0; i < lines; i++) {
      int line = i;
      sound.edit(node -> lines(node).get(line).line++).assertRefused("line numbers");
      sound
          .edit(node -> method(node, INITIALIZER).instructions.remove(lines(node).get(line)))
          .assertRefused("line numbers");
    }
  }

  @Test
  void aTemporaryMustBeClearedAndNeverRead() {
    Specimen sound = rewrite(assemble(Options.defaults(), (code, literals) -> asKotlinDoes(code)));
    assertThat(sound.verify().summary()).contains(": 1 moved site ");

    sound
        .edit(
            node -> {
              AbstractInsnNode store = instructions(node, INITIALIZER, VarInsnNode.class).get(1);
              method(node, INITIALIZER).instructions.remove(store.getPrevious());
              method(node, INITIALIZER).instructions.remove(store);
            })
        .assertRefused("by way of locals");
    sound
        .editBoth(
            A,
            node -> {
              List<VarInsnNode> uses = instructions(node, INITIALIZER, VarInsnNode.class);
              uses.get(uses.size() - 1).var = TEMPORARY;
            })
        .assertRefused("differs in its code");
  }

  @ParameterizedTest
  @EnumSource
  void anInputMayHaveHoldersOfArraysAlready(Storage storage) {
    int[] large = new Random(1).ints(70_000).toArray();
    for (Strategy strategy : List.of(Strategy.UNCACHED, Strategy.AUTO)) {
      Options options = Options.builder().storage(storage).strategy(strategy).build();
      Map<String, byte[]> files =
          assemble(
              options,
              (code, literals) -> {
                literals.loadShared(code, new String[] {"shared"});
                literals.loadArray(code, large);
                literals.loadArray(code, new long[][] {{1}, null});
                ints(code, 1, 2, 3);
              });

      Specimen sound = rewrite(files);

      assertThat(sound.verify().summary()).contains(": 4 moved sites ");
      sound.files(all -> all.remove(sound.name("$S"))).assertRefused("$S");
    }
  }

  @Test
  void aPoolWithEmptiedNumbersPasses() {
    byte[] pinned =
        Damage.edit(
            compile("r = new long[] {1L << 40, 1L << 41};").get(A),
            node -> node.visitAttribute(new RawAttribute("SourceID", false, 0, 1)));

    byte[] output = rewrite(Map.of(A, pinned)).after().get(A);

    assertThat(new ClassReader(output).getItemCount())
        .isGreaterThan(new ClassReader(pinned).getItemCount());
  }

  /** The JVM checks the arguments of a bootstrap method, also of one that nothing calls. */
  @Test
  void aNumberThatABootstrapMethodTakesIsNotEmptied() {
    ClassReader reader =
        new ClassReader(compile("r = new long[] {1L << 40, 1L << 41}; log = \"ran\";").get(A));
    ClassWriter writer = new ClassWriter(0);
    int pinned = writer.newUTF8("pinned");
    writer.newInvokeDynamic(
        "f", "()V", new Handle(Opcodes.H_INVOKESTATIC, "p/A", "f", "(I)I", false), 1L << 40);
    writer.visitAttribute(new RawAttribute("SourceID", false, 0, pinned));
    reader.accept(writer, 0);

    Specimen sound = rewrite(Map.of(A, writer.toByteArray()));

    assertThat(sound.after().keySet()).anyMatch(name -> name.contains("$A"));
    assertThat(new MemoryLoader(sound.after()).call("p.A", "log")).isEqualTo("ran");
  }

  @Test
  void whatOnlyAMovedArrayUsedMustLeaveThePool() {
    Specimen sound = rewrite(compile("r = new int[] {0x10203, 7}; r = new String[] {\"zy\"};"));
    int end = new ClassReader(sound.after().get(A)).getItemCount();

    sound
        .bytes(A, bytes -> Damage.addToPool(bytes, 1, 3, 0, 1, 2, 3))
        .assertRefused("rule G3", "66051");
    sound
        .bytes(A, bytes -> Damage.addToPool(bytes, 2, 1, 0, 2, 'z', 'y', 8, 0, end))
        .assertRefused("rule G3", "zy");
    sound.bytes(A, bytes -> Damage.addToPool(bytes, 1, 3, 0, 1, 2, 4)).assertPasses();
  }

  @Test
  void neitherAHugeLengthNorDeepNestingIsTooMuch() {
    Map<String, byte[]> files =
        assemble(
            Options.defaults(),
            (code, literals) -> {
              code.visitLdcInsn(Integer.MAX_VALUE);
              code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_LONG);
              for (int level = 0; level < 600; level++) {
                code.visitInsn(Opcodes.ICONST_1);
                code.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/Object");
                code.visitInsn(Opcodes.DUP);
                code.visitInsn(Opcodes.ICONST_0);
              }
              ints(code, 1, 2, 3);
              for (int level = 0; level < 600; level++) {
                code.visitInsn(Opcodes.AASTORE);
              }
            });

    assertThat(rewrite(files).verify().summary()).contains(": 1 moved site ");
  }

  @Test
  void randomProgramsPassAndRunTheSame() {
    for (int seed = 0; seed < 12; seed++) {
      Map<String, byte[]> original = compileMembers(new RandomArrayCode(seed).members(25));
      Specimen sound = rewrite(original);

      assertThat(sound.after().keySet()).anyMatch(name -> name.contains("$A"));
      assertThat(new MemoryLoader(sound.after()).call("p.A", "log"))
          .as("seed %d", seed)
          .isEqualTo(new MemoryLoader(original).call("p.A", "log"));
    }
  }

  private Specimen rewrite(Map<String, byte[]> files) {
    return Specimen.of(folder, files, Options.builder().threshold(Threshold.of(0)));
  }

  private static List<LineNumberNode> lines(ClassNode node) {
    return instructions(node, INITIALIZER, LineNumberNode.class);
  }

  private static Map<String, byte[]> compile(String initializer) {
    return compileMembers("static { " + initializer + " }");
  }

  private static Map<String, byte[]> compileMembers(String members) {
    return Javac.compile(
        """
        package p;
        class A {
          static Object r;
          static String log;
          static int n;
          static int f(int x) { log += x; return 7 / x; }
          static void see(Object... o) { log += java.util.Arrays.deepToString(o); }
          static String log() { return log; }
          %s
        }
        """
            .formatted(members));
  }

  /** Returns a class whose initializer keeps what some code pushes, and its holders. */
  private static Map<String, byte[]> assemble(
      Options options, BiConsumer<MethodVisitor, ClassLiterals> body) {
    Emitter emitter = new Emitter(options);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_SUPER, "p/A", null, "java/lang/Object", null);
    writer.visitField(Opcodes.ACC_STATIC, "r", "Ljava/lang/Object;", null, null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, INITIALIZER, "()V", null, null);
    body.accept(code, emitter.forClass("p/A", Opcodes.V17));
    code.visitFieldInsn(Opcodes.PUTSTATIC, "p/A", "r", "Ljava/lang/Object;");
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    Map<String, byte[]> files = new LinkedHashMap<>(Map.of(A, writer.toByteArray()));
    files.putAll(emitter.files());
    return files;
  }

  private static void ints(MethodVisitor code, int... values) {
    code.visitIntInsn(Opcodes.BIPUSH, values.length);
    code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
    for (int i = 0; i < values.length; i++) {
      code.visitInsn(Opcodes.DUP);
      code.visitIntInsn(Opcodes.BIPUSH, i);
      code.visitIntInsn(Opcodes.BIPUSH, values[i]);
      code.visitInsn(Opcodes.IASTORE);
    }
  }

  /** Pushes two rows, with the outer array in one local and each row in another. */
  private static void asKotlinDoes(MethodVisitor code) {
    code.visitInsn(Opcodes.ICONST_2);
    code.visitTypeInsn(Opcodes.ANEWARRAY, "[I");
    code.visitVarInsn(Opcodes.ASTORE, OUTER);
    for (int row = 0; row < 2; row++) {
      code.visitVarInsn(Opcodes.ALOAD, OUTER);
      code.visitIntInsn(Opcodes.BIPUSH, row);
      code.visitInsn(Opcodes.ICONST_1);
      code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
      code.visitVarInsn(Opcodes.ASTORE, TEMPORARY);
      code.visitVarInsn(Opcodes.ALOAD, TEMPORARY);
      code.visitInsn(Opcodes.ICONST_0);
      code.visitIntInsn(Opcodes.BIPUSH, 40 + row);
      code.visitInsn(Opcodes.IASTORE);
      code.visitVarInsn(Opcodes.ALOAD, TEMPORARY);
      code.visitInsn(Opcodes.AASTORE);
    }
    code.visitVarInsn(Opcodes.ALOAD, OUTER);
  }
}
