package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.array.RandomArrays;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites classes with constant arrays, and runs them. */
@Tag("R12")
@Tag("R13")
@Tag("F9")
class ArraysTest {
  private static final String HELPERS =
      "static final StringBuilder log = new StringBuilder(); static Object log() { return log.toString(); }"
          + " static <T> T id(int step, T value) { log.append(step).append(' '); return value; }";

  private static String numbers(int count) {
    return new Random(count)
        .ints(count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", "));
  }

  private static List<Reason> reasons(Rewrite rewrite) {
    return rewrite.findings().stream()
        .filter(f -> f.value() instanceof Constant.Array)
        .map(Finding::stays)
        .toList();
  }

  private static void assertSameResult(Rewrite rewrite) {
    MemoryLoader before = new MemoryLoader(rewrite.before());
    MemoryLoader after = rewrite.loader();
    Set<Object> seen = new HashSet<>();
    RandomArrays.assertFreshCopy(after.call("A", "f"), before.call("A", "f"), seen);
    if (!before.call("A", "f").equals(before.call("A", "f"))) {
      RandomArrays.assertFreshCopy(after.call("A", "f"), before.call("A", "f"), seen);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void randomArraysAreEqualAndComputedElementsKeepTheirOrder(int seed) {
    RandomArrays arrays = new RandomArrays(new Random(seed));
    StringBuilder source =
        new StringBuilder("class A { " + HELPERS + " static final Object[] ALL = new Object[30];");
    for (int i = 0; i < 30; i++) {
      String array = arrays.source(arrays.array(arrays.type(), 400), i % 2 == 0);
      source.append(
          "static { ALL[%d] = m%1$d(); } private static Object m%1$d() { return %s; }\n"
              .formatted(i, array));
    }
    Storage storage = Storage.values()[seed % 2];
    Rewrite rewrite =
        Rewrite.of(
            Javac.compile(source + "static Object f() { return ALL; } }"),
            Rewrite.above(0).storage(storage));

    assertThat(reasons(rewrite)).hasSizeGreaterThan(15).containsOnlyNulls();
    MemoryLoader before = new MemoryLoader(rewrite.before());
    MemoryLoader after = rewrite.loader();
    RandomArrays.assertFreshCopy(after.call("A", "f"), before.call("A", "f"), new HashSet<>());
    assertThat(after.call("A", "log")).isEqualTo(before.call("A", "log")).isNotEqualTo("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          static Object f() { return new int[] {%s}; }                                | 127 | SMALL_IN_HOT_CODE |
          static Object f() { return new int[] {%s}; }                                | 128 |                   | ET
          int[] a = {%s}; static Object f() { return new A().a; }                     | 200 |                   | ET
          static Object f() { return new int[][] {{%s}, {}}; }                        | 383 | SMALL_IN_HOT_CODE |
          static Object f() { return new int[][] {{%s}, {}}; }                        | 384 |                   | ET
          static int[] a = {%s}; static Object f() { return a; }                      | 2   |                   | AE
          @io.github.rodata.KeepLiterals static Object f() { return new int[] {%s}; } | 200 | KEPT_BY_ANNOTATION |
          """)
  void aSiteMovesOnlyWhereItIsNoSlower(String members, int length, Reason reason, String tags) {
    Rewrite rewrite =
        Rewrite.of(
            Javac.compile("class A { " + members.formatted(numbers(length)) + " }"),
            Rewrite.above(0));

    assertThat(reasons(rewrite)).containsExactly(reason);
    assertThat(rewrite.tags()).isEqualTo(tags == null ? "" : tags);
    assertSameResult(rewrite);
  }

  @Test
  void theThresholdCountsBytesAndTheAnnotationAndTheSwitchWin() {
    String table = "class A { static Object o = new Object[] {new long[] {1, 2}, \"abc\"}; }";
    Map<String, byte[]> plain = Javac.compile(table);
    Map<String, byte[]> marked = Javac.compile("@io.github.rodata.MoveLiterals " + table);

    assertThat(Rewrite.of(plain, Rewrite.above(18)).tags()).isEqualTo("EQ");
    Rewrite.of(plain, Rewrite.above(19)).assertUnchanged();
    Rewrite.of(plain, Rewrite.above(18).arrays(false)).assertUnchanged();
    Rewrite.of(plain, Options.builder()).assertUnchanged();
    assertThat(Rewrite.of(marked, Options.builder()).tags()).isEqualTo("EQ");
  }

  @Tag("R8")
  @Tag("G3")
  @Test
  void theDefaultsMoveALargeTableAndItsEntriesLeaveThePool() {
    String words =
        IntStream.range(0, 500)
            .mapToObj(i -> "\"word " + i + "\"")
            .collect(Collectors.joining(","));
    String source =
        "class A { static Object[] a = {new long[] {%s}, new String[] {%s}}; static Object f() { return a; } }";
    Rewrite rewrite =
        Rewrite.of(Javac.compile(source.formatted(numbers(2_000), words)), Options.builder());

    assertThat(new ClassReader(rewrite.after().get("A.class")).getItemCount()).isLessThan(40);
    assertThat(rewrite.input().written().sizeAfter())
        .isLessThan(rewrite.input().written().sizeBefore());
    assertSameResult(rewrite);
  }

  @Test
  void aSiteThatRunsOnceKeepsNoArray() {
    String source =
        """
        class A {
          static boolean no;
          static java.util.List<Object> weak = new java.util.ArrayList<>();
          static {
            note(new int[] {1, 2});
            note(new int[] {1, 2});
            if (no) { note(new int[] {5, 6}); }
            note(new String[] {"only here " + 1});
          }
          static void note(Object array) { weak.add(new java.lang.ref.WeakReference<>(array)); }
          static Object f() { return weak; }
        }
        """;
    Rewrite rewrite = Rewrite.of(Javac.compile(source), Rewrite.above(0));
    MemoryLoader loader = rewrite.loader();
    List<?> weak = (List<?>) loader.call("A", "f");
    System.gc();

    assertThat(reasons(rewrite)).hasSize(3).containsOnlyNulls();
    assertThat(weak).hasSize(3).allMatch(reference -> ((WeakReference<?>) reference).get() == null);
    List<Object> kept = new ArrayList<>();
    for (String name : rewrite.after().keySet()) {
      if (name.contains("$Q")) {
        kept.addAll(pending(loader, name));
      }
    }
    assertThat(kept).containsExactly(null, null, null, new String[] {"only here 1"});
  }

  private static List<Object> pending(MemoryLoader loader, String path) {
    try {
      Field field = loader.loadClass(path.replace(".class", "")).getDeclaredField("arrays");
      field.setAccessible(true);
      return Arrays.asList((Object[]) field.get(null));
    } catch (ReflectiveOperationException holdsOneArray) {
      return List.of();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int[] a = new int[4]; a[3] = 1; a[0] = 2; a[3] = 5;",
        "int[] a = new int[3]; a[0] = 7; a[1] = id(1, 4); a[1] = 5; a[2] = 6;",
        "int[] a = new int[3]; a[0] = 7; a[1] = a[2] + 1; a[2] = 6;",
        "int[] a = null; try { a = new int[3]; a[0] = 7; a[1] = 1 / id(1, 0); a[2] = 6; } catch (Exception e) {}",
        "int[] a = null; try { a = new int[2]; a[0] = 7; a[2] = 1; a[1] = 6; } catch (Exception e) {}",
        "Object[] a = null; try { a = new String[3]; a[0] = \"s\"; a[1] = new int[] {1}; a[2] = \"t\"; } catch (Exception e) {}",
        "int[] a = new int[3]; a[0] = 7; if (log.length() > 0) { a[1] = 1; } a[2] = 6;",
        "int[] b; int[][] a = {b = new int[] {1}, {2}}; b[0] = 9;",
        "int[] a = {1, switch (log.length()) { case 0 -> { try { yield id(1, 2); } finally { id(2, 0); } } default -> 4; }, 3};"
      })
  void storesThatCanBeToldApartStayInOrder(String statements) {
    String source =
        "class A { %s static Object o; static { %s o = a; } static Object f() { return o; } }";
    Rewrite rewrite =
        Rewrite.of(Javac.compile(source.formatted(HELPERS, statements)), Rewrite.above(0));

    assertThat(reasons(rewrite)).isNotEmpty().containsOnlyNulls();
    assertSameResult(rewrite);
  }

  @Tag("G2")
  @Test
  void aStackTraceKeepsItsLine() {
    String source =
        """
        class A {
          static StringBuilder lines = new StringBuilder();
          static int line() { lines.append(new Error().getStackTrace()[1].getLineNumber()).append(' '); return 0; }
          static {
            int[] a = new int[5];
            a[0] = 1;
            a[1] = line();
            a[2] = 3;
            a[3] = 4; line();
            int[] b = {1,
              line(),
              3};
            line();
          }
          static Object f() { return lines.toString(); }
        }
        """;
    Rewrite rewrite = Rewrite.of(Javac.compile(source), Rewrite.above(0));

    assertThat(reasons(rewrite)).hasSize(2).containsOnlyNulls();
    assertThat(rewrite.loader().call("A", "f")).isEqualTo("7 9 11 13 ");
  }

  @Test
  void narrowStoresAndNansKeepWhatTheJvmWouldStore() {
    for (int type :
        new int[] {Opcodes.T_BOOLEAN, Opcodes.T_BYTE, Opcodes.T_CHAR, Opcodes.T_FLOAT}) {
      Assembly assembly = new Assembly(Opcodes.V17, "A");
      MethodVisitor code =
          assembly.writer.visitMethod(Opcodes.ACC_STATIC, "f", "()Ljava/lang/Object;", null, null);
      code.visitLdcInsn(200);
      code.visitIntInsn(Opcodes.NEWARRAY, type);
      for (int i = 0; i < 200; i++) {
        code.visitInsn(Opcodes.DUP);
        code.visitLdcInsn(i);
        code.visitLdcInsn(
            type == Opcodes.T_FLOAT
                ? (Object) Float.intBitsToFloat(0xFFC00000 + i)
                : (Object) (i * 70_001));
        code.visitInsn(
            type == Opcodes.T_FLOAT
                ? Opcodes.FASTORE
                : type == Opcodes.T_CHAR ? Opcodes.CASTORE : Opcodes.BASTORE);
      }
      code.visitInsn(Opcodes.ARETURN);
      code.visitMaxs(0, 0);
      Rewrite rewrite = Rewrite.of(assembly.files(), Rewrite.above(0));

      assertThat(rewrite.tags()).isEqualTo("ET");
      assertSameResult(rewrite);
    }
  }

  @Test
  void aStringInAnArrayThatStaysCanStillMove() {
    String text = "long enough ".repeat(20);
    Rewrite rewrite =
        Rewrite.of(
            Javac.compile(
                "class A { static Object f() { return new String[] {\"" + text + "\"}; } }"),
            Rewrite.above(100));

    assertThat(reasons(rewrite)).containsExactly(Reason.SMALL_IN_HOT_CODE);
    assertThat(rewrite.holds("A", text)).isFalse();
    assertSameResult(rewrite);
  }

  @Test
  void reportsShowArraysAndWhyOneStayed(@TempDir Path folder) {
    String source =
        "class A { static int[] a = {%s}; static Object f() { return new char[] {'a', 'b'}; } }";
    Path jar = Jars.write(folder.resolve("a.jar"), Javac.compile(source.formatted(numbers(4_000))));
    Report report = Rodata.rewrite(jar, folder.resolve("b.jar"), Options.defaults());
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    JsonObject largest = json.getAsJsonArray("largestLiterals").get(0).getAsJsonObject();
    String why = Reason.SMALL_IN_HOT_CODE.explanation();

    assertThat(report.summary()).contains("Moved 1 array (", why, "Estimated time");
    assertThat(json.getAsJsonObject("arrays").get("movedLiterals").getAsInt()).isEqualTo(1);
    assertThat(largest.get("kind").getAsString()).isEqualTo("array");
    assertThat(largest.get("length").getAsInt()).isEqualTo(16_000);
    for (ReportFormat format : List.of(ReportFormat.TEXT, ReportFormat.HTML)) {
      assertThat(Rodata.analyze(List.of(jar), Options.defaults()).render(format))
          .contains("2 arrays", "array initializer", "char[]{97, 98}", why);
    }
  }

  @Tag("R7")
  @Test
  void aResourceBundleGivesItsContentsOnce() {
    String pairs =
        IntStream.range(0, 50)
            .mapToObj(i -> "{\"key " + i + "\", \"value\"}")
            .collect(Collectors.joining(","));
    String source =
        "class A extends java.util.ListResourceBundle { protected Object[][] getContents() { return new Object[][] {%s}; }"
            + " static Object f() { return new A().getContents(); } }";
    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted(pairs)), Rewrite.above(100));

    assertThat(rewrite.tags()).isEqualTo("EQ");
    assertSameResult(rewrite);
  }

  @Tag("R8")
  @Test
  void anArrayOfConstantFieldsIsNotStoredTwice() {
    String text = Samples.noise(1, 20_000, 'a', 'z');
    String source =
        "class A { private static final String S = \"%s\"; static String[] s = {S}; static int[] a = {%s}; }";
    Rewrite rewrite =
        Rewrite.of(Javac.compile(source.formatted(text, numbers(5_000))), Options.builder());

    assertThat(reasons(rewrite)).containsExactly(Reason.DOES_NOT_PAY, null);
    assertThat(rewrite.input().written().sizeAfter())
        .isLessThan(rewrite.input().written().sizeBefore());
  }

  @Tag("R6")
  @Test
  void aFieldsAnnotationCoversItsArray() {
    String source =
        """
        class A {
          @io.github.rodata.%s static Object[] a = {"x", new Object[] {"y", new Object()}};
          static int[] b = {1, 2};
        }
        """;

    assertThat(
            reasons(Rewrite.of(Javac.compile(source.formatted("KeepLiterals")), Rewrite.above(0))))
        .containsExactly(Reason.KEPT_BY_ANNOTATION, Reason.KEPT_BY_ANNOTATION, null);
    assertThat(
            reasons(Rewrite.of(Javac.compile(source.formatted("MoveLiterals")), Options.builder())))
        .containsExactly(null, null, Reason.DOES_NOT_PAY);
  }
}
