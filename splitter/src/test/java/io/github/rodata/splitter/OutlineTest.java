package io.github.rodata.splitter;

import static io.github.rodata.splitter.Subject.count;
import static io.github.rodata.splitter.Subject.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.MemoryLoader;
import io.github.rodata.testing.RandomBytecode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The shape of the outlined form, on code from javac. */
class OutlineTest {
  private static final String STEPS = lines(60, "x = x * 31 + #;");

  @Test
  @Tag("S1")
  @Tag("S3")
  void aLexerKeepsItsLoopAndCallsASliceForEachRangeOfStates() {
    Subject lexer =
        Subject.of(
                """
                int seen;
                int scan(int[] states, long bit) throws java.io.IOException {
                  int kind = 999;
                  for (int i = 0; i < states.length; i++) { switch (states[i]) { %s } }
                  return kind;
                }
                public static Object run() throws Exception {
                  A a = new A();
                  return a.scan(java.util.stream.IntStream.range(-5, 310).toArray(), 5) + " " + a.seen;
                }
                """
                    .formatted(
                        lines(
                            300,
                            "case #: if ((bit & #) != 0 && kind > #) kind = #; seen += #; break;")))
            .outline("scan", 3000);

    assertThat(count(lexer.method("scan"), Opcodes.IINC)).isOne();
    assertThat(lexer.pieces())
        .hasSizeBetween(5, 9)
        .allSatisfy(
            piece -> {
              assertThat(piece.name).matches("lambda\\$scan\\$rodata\\$piece\\d+");
              assertThat(piece.access).isEqualTo(Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC);
              assertThat(piece.desc).isEqualTo("(JII)I");
              assertThat(piece.exceptions).containsExactly("java/io/IOException");
            });
    assertThat(count(lexer.method("scan"), Opcodes.NEWARRAY)).isZero();
  }

  @Test
  @Tag("S3")
  void anExitAndAnIntShareALongAndMoreValuesTakeACarrier() {
    String run =
        "public static Object run() { return f(-7) + \" \" + f(40) + \" \" + f(Integer.MIN_VALUE); }";
    Subject returning =
        Subject.of(
                run
                    + "static int f(int x) { %s return -x; }"
                        .formatted(lines(60, "if (x == 4000 + #) return x; x = x * 3 + #;")))
            .outline("f", 400);
    assertThat(returning.pieces()).anyMatch(piece -> piece.desc.equals("(I)J"));
    assertThat(count(returning.method("f"), Opcodes.NEWARRAY)).isZero();

    Subject carrying =
        Subject.of(
                run
                    + "static double f(long x) { double d = 1; %s return x + d; }"
                        .formatted(lines(60, "d += x++ * #;")))
            .outline("f", 400);
    assertThat(count(carrying.method("f"), Opcodes.NEWARRAY)).isOne();
    assertThat(carrying.pieces()).allMatch(piece -> count(piece, Opcodes.NEWARRAY) == 0);
  }

  @Test
  @Tag("S13")
  void manyLiveVariablesWaitInTheCarriers() {
    String rounds = lines(8, lines(60, "v# += v0 * (v59 ^ #); v0 -= v#;"));
    Subject subject =
        Subject.of(
                "public static Object run() { %s %s return \"\" %s; }"
                    .formatted(lines(60, "long v# = #;"), rounds, lines(60, "+ (v# & 15)")))
            .outline("run", 3000);
    assertThat(subject.pieces()).hasSizeLessThan(10).allMatch(piece -> piece.desc.contains("[J"));
  }

  @Test
  @Tag("S13")
  void everyParameterReachesItsCell() {
    String steps = lines(6, lines(40, "p# += p0 * (p39 ^ #); p0 -= p#;"));
    Subject.of(
            "static int f(%s int last) { %s return last %s; } public static Object run() { return f(%s 1); }"
                .formatted(lines(40, "int p#,"), steps, lines(40, "+ p#"), lines(40, "# + 1,")))
        .outline("f", 600);
  }

  @Test
  @Tag("S2")
  void aThrowThatTheMethodCatchesStaysInItsPiece() {
    Subject subject =
        Subject.of(
                """
                static final Error STOP = new Error();
                static int x;
                static int f(int key) { try { switch (key) { %s } } catch (Error e) { return x; } return -1; }
                public static Object run() { return f(3) + " " + f(99) + " " + f(100); }
                """
                    .formatted(lines(100, "case #: x += #; if (x > 0) throw STOP; break;")))
            .outline("f", 1000);
    assertThat(subject.pieces()).noneMatch(piece -> piece.tryCatchBlocks.isEmpty());
    assertThat(count(subject.method("f"), Opcodes.ANEWARRAY)).isZero();
  }

  @Test
  @Tag("S2")
  void aHandlerCanMoveInTheSameRoundAsTheCodeThatItCovers() {
    Subject subject =
        Subject.of(
                """
                static int f(int x) { try { %1$s x /= x & 1; %1$s } catch (RuntimeException e) { %1$s } return x; }
                public static Object run() { return f(3) + " " + f(4); }
                """
                    .formatted(lines(40, "x = x * 31 + #;")))
            .outline("f", 300);
    assertThat(subject.pieces()).anyMatch(piece -> !piece.tryCatchBlocks.isEmpty());
  }

  /** Groovy writes a pipeline so. */
  @Test
  void theArgumentsOfAHugeCallShareTheirPieces() {
    String argument = "g(".repeat(30) + "x + #" + ", 1000)".repeat(30) + ",";
    Subject subject =
        Subject.of(
                """
                static int g(int x, int y) { return x * 31 + y; }
                static int all(%s int last) { return a0 ^ a99 ^ a199; }
                static int f(int x) { return all(%s x); }
                public static Object run() { return f(3); }
                """
                    .formatted(lines(200, "int a#,"), lines(200, argument)))
            .outline("f", 8000);
    assertThat(subject.pieces()).hasSizeLessThan(25);
  }

  @Test
  void aMethodThatCallsItselfOftenGetsSmallPiecesAndKeepsNoSuchCall() {
    Subject subject =
        Subject.of(
                "static int f(int n) { switch (n) { %s default: return 1; } } public static Object run() { return f(450); }"
                    .formatted(lines(451, "case #: return f(n / 2 - 1) * # + f(-n - 1) + 1000;")))
            .outline("f", 8000);
    ToLongFunction<MethodNode> recursions =
        method ->
            Subject.code(method).stream()
                .filter(insn -> insn instanceof MethodInsnNode call && call.name.equals("f"))
                .count();
    assertThat(recursions.applyAsLong(subject.method("f"))).isZero();
    assertThat(subject.pieces()).allMatch(piece -> recursions.applyAsLong(piece) <= 16);
  }

  @Test
  void methodsThatAreSplitAtOnceGetTheSameBytesEveryTime() {
    String members =
        lines(
                6,
                "class C# {} static int f(int x, C# unused) { %1$s return x; } static int g#(int x) { %1$s return x; }")
            .formatted(STEPS);
    Set<String> outputs = new HashSet<>();
    Map<String, byte[]> compiled = Subject.of(members).original;
    for (int run = 0; run < 5; run++) {
      Subject subject = new Subject(compiled);
      subject.splitter.outline(List.copyOf(subject.host.methods), 200).forEach(Supplier::get);
      assertThat(subject.pieces()).extracting(piece -> piece.name).doesNotHaveDuplicates();
      outputs.add(Arrays.toString(subject.files().get("A.class")));
    }
    assertThat(outputs).hasSize(1);
  }

  @Test
  @Tag("S2")
  void aHandlerSeesWhatAPieceWroteBeforeItThrew() {
    Subject.of(
            """
            public static Object run() {
              int x = 1; String at = "";
              try { %s } catch (ArithmeticException e) { return x + at + e.getMessage(); } finally { x++; }
              return "none";
            }
            """
                .formatted(lines(80, "at = \"#\"; x += 1000 / (50 - # + x * 0);")))
        .outline("run", 600);
  }

  @Test
  @Tag("S2")
  void aLambdaThatSeveralRangesShareIsLinkedOnce() {
    Subject subject =
        Subject.of(
                """
                static Object f(int key) {
                  Runnable r = null; int x = key;
                  switch (key) { case -1: case 500: r = () -> {}; break; %s }
                  return r == null ? x : r;
                }
                public static Object run() { return (f(-1) == f(500)) + " " + f(70); }
                """
                    .formatted(lines(100, "case #: x = x * x + #; break;")))
            .outline("f", 500);
    assertThat(
            subject.host.methods.stream()
                .mapToLong(each -> count(each, Opcodes.INVOKEDYNAMIC))
                .sum())
        .isEqualTo(count(subject.method("run"), Opcodes.INVOKEDYNAMIC) + 1);
  }

  /** As Kotlin compiles a coroutine: each case restores the variables, and jumps into the code. */
  @Test
  @Tag("S2")
  void aSwitchIntoTheMiddleOfEverythingGivesFewPieces() {
    Subject compiled =
        Subject.of(
            "static long saved = 5; static long f(int label) { return 0; } public static Object run() { return f(0) + \" \" + f(77) + \" \" + f(149); }");
    MethodNode f = compiled.method("f");
    f.instructions.clear();
    f.localVariables.clear();
    Label[] resumes = Stream.generate(Label::new).limit(150).toArray(Label[]::new);
    f.visitVarInsn(Opcodes.ILOAD, 0);
    f.visitTableSwitchInsn(0, resumes.length - 1, resumes[0], resumes);
    Label join = new Label();
    for (Label resume : resumes) {
      f.visitLabel(resume);
      for (int slot = 1; slot < 9; slot += 2) {
        f.visitFieldInsn(Opcodes.GETSTATIC, "A", "saved", "J");
        f.visitVarInsn(Opcodes.LSTORE, slot);
      }
      f.visitLabel(join);
      for (int slot = 1; slot < 9; slot += 2) {
        f.visitVarInsn(Opcodes.LLOAD, slot);
        f.visitVarInsn(Opcodes.LLOAD, (slot + 2) % 8);
        f.visitInsn(Opcodes.LADD);
        f.visitVarInsn(Opcodes.LSTORE, slot);
      }
      join = new Label();
      f.visitJumpInsn(Opcodes.GOTO, join);
    }
    f.visitLabel(join);
    f.visitVarInsn(Opcodes.LLOAD, 1);
    f.visitInsn(Opcodes.LRETURN);

    Subject subject =
        new Subject(Map.of("A.class", RandomBytecode.toBytes(compiled.host))).outline("f", 2500);
    assertThat(subject.pieces()).hasSizeLessThan(30);
  }

  @Test
  @Tag("S3")
  void aVariableThatAPieceClearsLetsItsObjectGo() {
    Subject subject =
        Subject.of(
                """
                static java.lang.ref.Reference<?> weak;
                static boolean gone() { System.gc(); return weak.get() == null; }
                static boolean f(Object held, int x) { %1$s x += held.hashCode() & 0; held = null; %1$s return gone() && x != 0; }
                static Object watched() { Object o = new Object(); weak = new java.lang.ref.WeakReference<>(o); return o; }
                public static Object run() { return f(watched(), 1); }
                """
                    .formatted(STEPS))
            .outline("f", 300);
    assertThat(Subject.run(new MemoryLoader(subject.files()))).isEqualTo("true");
  }

  @Test
  @Tag("S4")
  void anAbsentClassIsNotAskedFor() {
    Subject subject =
        Subject.of(
            """
            static boolean optional;
            public static Object run() {
              int x = 1; Extra extra = optional ? new Extra() : null;
              %s
              return x;
            }
            """
                .formatted(lines(60, "x = x * 31 + (extra == null ? # : extra.size());")),
            "class Extra { int size() { return 1; } }");
    subject.original.remove("Extra.class");
    subject.outline("run", 400);

    MemoryLoader loader = new MemoryLoader(subject.files());
    Subject.run(loader);
    assertThat(loader.requested()).doesNotContain("Extra");
    assertThat(subject.pieces()).anyMatch(piece -> piece.desc.contains("Object"));
  }

  @Test
  @Tag("S4")
  void aValueOfAnInaccessibleClassCrossesNoCut() {
    String[] library = {
      "package lib;\npublic class Api { public static Hidden make() { return new Hidden(); } public static int use(Hidden h) { return 3; } }",
      "package lib; class Hidden {}"
    };
    String run =
        "public static Object run() { int x = 1; var hidden = lib.Api.make(); %s return x; }";

    assertThat(
            Subject.of(run.formatted(lines(200, "x += lib.Api.use(hidden);")), library)
                .obstacle("run", 400))
        .isEqualTo(Obstacle.NO_CUT);
    Subject.of(run.formatted(STEPS + "x += lib.Api.use(hidden);" + STEPS), library)
        .outline("run", 400);
  }

  /** The old verifier loads two classes that meet in a slot, but not if a number was there too. */
  @Test
  @Tag("S4")
  void deadValuesOfAnOldClassDoNotMeet() {
    Subject compiled =
        Subject.of(
            """
            static Left left; static Right right; static int x;
            public static Object run() {
              if (x == 0) { { Left l = left; x = l == null ? 1 : 2; } { int n = x; %1$s x += n; } }
              else { Right r = right; x = r == null ? 3 : 4; }
              %1$s
              return null;
            }
            """
                .formatted(STEPS),
            "class Left {} class Right {}");
    ClassNode type = new ClassNode();
    new ClassReader(compiled.original.get("A.class")).accept(type, ClassReader.SKIP_FRAMES);
    type.version = Opcodes.V1_5;
    for (int limit = 200; limit < 1400; limit += 100) {
      new Subject(Map.of("A.class", Classes.write(type))).outline("run", limit);
    }
  }

  @Test
  @Tag("S4")
  void aWrongFrameOfVersion50IsNotBelieved() {
    ClassNode type =
        Subject.of(
                "public static Object run() { int x = 1; String s = x > 0 ? \"a\" : \"bc\"; %s return x; }"
                    .formatted(STEPS + "if (x > 0) x += s.length();" + STEPS + "x += s.length();"))
            .host;
    type.version = Opcodes.V1_6;
    for (AbstractInsnNode insn : Classes.method(type, "run").instructions) {
      if (insn instanceof FrameNode frame && frame.local != null) {
        frame.local.replaceAll(
            local -> "java/lang/String".equals(local) ? "java/lang/Integer" : local);
      }
    }
    new Subject(Map.of("A.class", Classes.write(type))).outline("run", 400);
  }

  @Test
  @Tag("S5")
  void theRootKeepsFinalFieldsLoggersAndTheStartOfAConstructor() {
    Subject subject =
        Subject.of(
            """
            final int early, late;
            A(int x) {
              %1$s early = x;
              java.util.logging.Logger.getGlobal().finest("made");
              synchronized (this) { %1$s }
              late = x;
            }
            public static Object run() { A a = new A(3); return a.early + " " + a.late; }
            """
                .formatted(STEPS));
    subject.splitter.outline(subject.method("<init>"), 300);

    MethodNode root = subject.assertSameResult().method("<init>");
    assertThat(count(root, Opcodes.PUTFIELD)).isEqualTo(2);
    assertThat(count(root, Opcodes.MONITORENTER)).isOne();
    assertThat(Subject.code(root))
        .anyMatch(insn -> insn instanceof MethodInsnNode call && call.name.equals("finest"));
    assertThat(subject.pieces())
        .isNotEmpty()
        .allMatch(piece -> (piece.access & Opcodes.ACC_STATIC) == 0);
  }

  @Test
  @Tag("S6")
  void linesAndNamesGoWithTheirCode() {
    Subject subject =
        Subject.of(
            "static int f(int x, int unused) {\n%s return x; } public static Object run() { return f(1, 2); }"
                .formatted(lines(60, "{ int step = x * #; x += step; }")));
    Set<Integer> before = linesOf(subject.host);
    subject.outline("f", 300);

    assertThat(linesOf(subject.host)).isEqualTo(before);
    assertThat(subject.method("f").localVariables)
        .extracting(row -> row.name)
        .containsSubsequence("x", "unused");
    assertThat(subject.pieces())
        .flatExtracting(piece -> piece.localVariables)
        .extracting(row -> row.name)
        .containsOnly("x", "step");
  }

  /** A second row for the slot of {@code x} covers the first statement, or all but the last. */
  @ParameterizedTest
  @CsvSource({"early, 1", "x, 59"})
  @Tag("S6")
  void aPieceGetsNoRowOutOfScopeAndNoneTwice(String name, int statements) {
    Subject subject =
        Subject.of(
            "static int f(int x) {\n%s return x; } public static Object run() { return f(1); }"
                .formatted(STEPS));
    MethodNode f = subject.method("f");
    LocalVariableNode whole = f.localVariables.get(0);
    LabelNode end =
        Subject.code(f).stream()
            .flatMap(
                insn -> insn instanceof LineNumberNode row ? Stream.of(row.start) : Stream.empty())
            .toList()
            .get(statements);
    f.localVariables.add(new LocalVariableNode(name, "I", null, whole.start, end, 0));

    subject.outline("f", 100);

    assertThat(subject.pieces())
        .filteredOn(
            piece -> piece.localVariables.stream().noneMatch(row -> row.name.equals("early")))
        .hasSizeGreaterThanOrEqualTo(subject.pieces().size() - 1);
  }

  private static Set<Integer> linesOf(ClassNode type) {
    return type.methods.stream()
        .flatMap(method -> Subject.code(method).stream())
        .flatMap(insn -> insn instanceof LineNumberNode row ? Stream.of(row.line) : Stream.empty())
        .collect(Collectors.toSet());
  }

  @Test
  @Tag("S7")
  void someMethodsStayWithAReason() {
    Subject subject =
        Subject.of(
            """
            static int x;
            static { %1$s }
            static String caller() { return new Throwable().getStackTrace()[1].getMethodName(); }
            static void looks() { %1$s caller(); }
            static void pauses() throws kilim.Pausable { %1$s }
            """
                .formatted(STEPS),
            "package kilim;\npublic class Pausable extends Exception {}");

    assertThat(subject.obstacle("<clinit>", 300)).isEqualTo(Obstacle.INITIALIZER);
    assertThat(subject.obstacle("looks", 300)).isEqualTo(Obstacle.LOOKS_AT_STACK);
    assertThat(subject.obstacle("pauses", 300)).isEqualTo(Obstacle.INSTRUMENTED);
  }
}
