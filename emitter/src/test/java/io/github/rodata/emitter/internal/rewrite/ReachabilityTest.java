package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.testing.Javac;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rule R15: which strings of run-once code outlive a collection. */
@Tag("R15")
class ReachabilityTest {
  private static final String MEMBERS =
      """
      static boolean yes = true;
      static Object field;
      static Object[] shared = new Object[1];
      static void leak(Object o) { new java.util.WeakHashMap<Object, Object>().put(o, ""); }
      static void leakSecond(long first, String s) { leak(s); }
      static String same(String s) { return s; }
      static void fill(Object[] into, String s) { into[0] = s; }
      static int unpack(long offset, String s) { return s.isEmpty() ? unpack(1, s) : s.charAt(0); }
      static int join(String[] all) { int n = 0; for (String s : all) n += s.length(); return n; }
      """;

  @Test
  void aStringThatGoesAnywhereElseStaysAlive() throws Exception {
    assertThat(
            survivors(
                "leak(T);",
                "leakSecond(1, T);",
                "if (yes) leak(T);",
                "T.length(); leak(T);",
                "leak(same(T));",
                "leak(T.trim());",
                "leak(String.valueOf(T));",
                "leak((CharSequence) (Object) T);",
                "leak(yes ? T : null);",
                "String s = T; try { s.charAt(-1); } catch (Exception e) { leak(s); }",
                "String s = T; Runnable r = () -> leak(s); r.run();",
                "System.identityHashCode(T);",
                "field = T; field = null;",
                "shared[0] = T; shared = null;",
                "fill(new Object[1], T);",
                "leak(new String[] {T}[0]);",
                "java.util.Arrays.asList(T, null);",
                "Object[][] rows = {{T}}; leak(rows[0][0]); rows[0] = null;",
                "Object[] a = {T, same(null)}; leak(a); a[0] = null;"))
        .allSatisfy((code, alive) -> assertThat(alive).as(code).isTrue());
  }

  @Test
  void aStringThatIsOnlyReadIsFreed() throws Exception {
    assertThat(
            survivors(
                "unpack(0, T);",
                "if (yes) unpack(0, T);",
                "field = T.toCharArray();",
                "field = new StringBuilder().append(T);",
                "field = T + yes;",
                "join(new String[] {T});",
                "String[] all = {T}; field = all[0].getBytes();"))
        .allSatisfy((code, alive) -> assertThat(alive).as(code).isFalse());
  }

  /** A protobuf descriptor lies among the names of its fields. */
  @Test
  void aLargeArrayThatIsOnlyReadDoesNotShareAHolderThatKeepsStrings() {
    String source =
        "class A { %s static { join(new String[] {\"%s\"}); leak(new String[] {\"%s\"}); } }";
    Map<String, byte[]> files =
        Javac.compile(source.formatted(MEMBERS, "a".repeat(9_000), "b".repeat(30)));

    assertThat(Rewrite.of(files, Rewrite.above(20)).tags()).isEqualTo("AEQ");
  }

  /** Runs each piece of code as an initializer, with a text of its own for {@code T}. */
  private static Map<String, Boolean> survivors(String... initializers) throws Exception {
    StringBuilder source = new StringBuilder();
    for (int i = 0; i < initializers.length; i++) {
      String code = initializers[i].replaceAll("\\bT\\b", '"' + text(initializers, i) + '"');
      source.append("class A%d { %s static { %s } }\n".formatted(i, MEMBERS, code));
    }
    Rewrite rewrite = Rewrite.of(Javac.compile(source.toString()), Rewrite.above(20));
    MemoryLoader loader = rewrite.loader();
    List<WeakReference<String>> texts = new ArrayList<>();
    for (int i = 0; i < initializers.length; i++) {
      assertThat(rewrite.holds("A" + i, text(initializers, i))).isFalse();
      texts.add(initialize(loader, "A" + i, text(initializers, i).intern()));
    }
    System.gc();
    Map<String, Boolean> alive = new TreeMap<>();
    for (int i = 0; i < initializers.length; i++) {
      alive.put(initializers[i], !texts.get(i).refersTo(null));
    }
    Reference.reachabilityFence(loader);
    return alive;
  }

  private static WeakReference<String> initialize(ClassLoader loader, String name, String interned)
      throws ClassNotFoundException {
    Class.forName(name, true, loader);
    return new WeakReference<>(interned);
  }

  private static String text(String[] initializers, int index) {
    return "the text number " + index + " out of " + initializers.length;
  }
}
