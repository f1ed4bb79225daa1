package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.testing.Javac;
import java.io.ObjectStreamClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules G1 to G4 on what javac emits. Each literal that should move starts with {@code ~}. */
@Tag("G1")
@Tag("G2")
@Tag("G3")
@Tag("G4")
class LanguageTest {
  private static final String PROGRAM =
      """
      package p;
      import java.io.Serializable;
      import java.lang.annotation.*;
      import java.util.*;
      import java.util.function.*;

      public class Main implements Serializable {
        static final List<Object> LOG = new ArrayList<>();
        private static final String CONSTANT = "~constant";
        private final String instance = "~instance";
        static { LOG.add("~initializer"); LOG.add(fromInitializer()); }
        private static String fromInitializer() { return "~once"; }

        @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface Typed {}
        interface Greeter {
          Object EARLY = new Base() {}.greet();
          default String greet() { return "~default method"; }
          static String make() { return "~static method"; }
        }
        static class Base implements Greeter { static { LOG.add("~base first"); } }
        static class Derived extends Base implements Serializable { String f() { return "~derived"; } }
        enum Kind { A("~enum a") { String more() { return "~enum body"; } }, B("~enum b");
          final String text;
          Kind(String text) { this.text = text; }
          String more() { return text; }
        }
        record Pair(String left) { Pair { left = left.concat("~record"); } }
        static class Failure extends RuntimeException { Failure() { super("~before super"); } }

        static int choose(String key) {
          switch (key) { case "~Aa": return 1; case "~BB": return 2; default: return 3; }
        }

        static String join(int i, long l, double d, char c, boolean b, Object o, byte y, float f) {
          return i + "~first" + l + d + "~second" + (b ? c : 'x') + "~tag\\1" + o + y + f + "~first";
        }

        public static List<Object> run() throws Exception {
          Supplier<String> lambda = () -> "~lambda";
          Supplier<String> serial = (Supplier<String> & Serializable) () -> "~serial lambda";
          Collections.addAll(LOG, CONSTANT, new Main().instance, lambda.get(), serial.get(),
              Greeter.make(), new Derived().f(), Greeter.EARLY, Kind.A.more(), Kind.B.more(),
              new Pair("~l"), choose("~BB"), choose("~Aa"), (@Typed String) "~cast",
              join(1, 2L, 3.0, 'c', true, null, (byte) 4, 5f), "~\\0\\uD800 \\uD83D\\uDE00",
              \"""
              ~text
                block
              \""");
          for (int i = 0; i < 2; i++) { LOG.add("~in a loop" == Other.same()); }
          try { throw new Failure(); } catch (Failure e) {
            LOG.add(e.getMessage() + e.getStackTrace()[0].getLineNumber());
          } finally { LOG.add("~finally"); }
          LOG.add(Main.class.getDeclaredField("CONSTANT").get(null) == CONSTANT);
          return LOG;
        }
      }
      class Other { static String same() { return "~in a loop"; } }
      """;

  private static final Map<String, byte[]> CLASSES = Javac.compile(List.of("-g"), PROGRAM);

  @Tag("R1")
  @ParameterizedTest
  @MethodSource("io.github.rodata.emitter.Samples#strategiesAndStorages")
  void behavesAsBefore(Strategy strategy, Storage storage) throws Exception {
    Rewrite rewrite = Rewrite.of(CLASSES, above(0).strategy(strategy).storage(storage));
    MemoryLoader original = new MemoryLoader(CLASSES);
    MemoryLoader rewritten = rewrite.loader();

    assertThat(rewritten.call("p.Main", "run"))
        .hasToString(original.call("p.Main", "run").toString());
    for (String file : CLASSES.keySet()) {
      String name = file.replace(".class", "").replace('/', '.');
      assertThat(surface(rewritten.loadClass(name))).isEqualTo(surface(original.loadClass(name)));
    }
    assertThat(rewrite.findings())
        .filteredOn(finding -> Rewrite.text(finding).startsWith("~"))
        .hasSize(27)
        .allSatisfy(
            finding -> {
              assertThat(finding.stays()).isNull();
              assertThat(
                      rewrite.holds(finding.className().replace('.', '/'), Rewrite.text(finding)))
                  .isFalse();
            });
  }

  @Test
  void movesOnlyWhatIsLongerThanTheThreshold() {
    String source =
        "class A { static String f(boolean b) { return b ? \"12345\" : \"12345€\"; } "
            + "static String g() { return \"\"; } }";

    Rewrite five = Rewrite.of(Javac.compile(source), above(5));

    assertThat(five.findings())
        .extracting(finding -> Rewrite.text(finding))
        .containsExactly("12345€");
    assertThat(five.holds("A", "12345€")).isFalse();
    Rewrite.of(Javac.compile(source), above(6)).assertUnchanged();
    assertThat(Rewrite.of(Javac.compile(source), above(0)).findings()).hasSize(2);
  }

  @Test
  @Tag("G3")
  void aTextThatAnAnnotationHoldsStays() {
    Map<String, byte[]> classes =
        Javac.compile(
            """
            import java.lang.annotation.*;
            @Target({ElementType.TYPE_USE, ElementType.PARAMETER}) @interface T { String[] value(); }
            @interface N { T value() default @T("default"); Object X = "default".length(); }
            class A {
              static Object f(@T({"x", "parameter"}) int i, Object o) {
                return i == 0 ? "parameter" : i == 1 ? "cast" : (@T("cast") String) o;
              }
            }
            """);

    Rewrite rewrite = Rewrite.of(classes, above(1));

    rewrite.assertUnchanged();
    assertThat(Stream.of("default", "parameter", "cast").map(rewrite::reason))
        .containsOnly(Reason.IN_ANNOTATION);
  }

  @Test
  @Tag("G3")
  void aTextThatIsAlsoANameMovesAndTheNameStays() {
    Rewrite rewrite =
        Rewrite.of(
            Javac.compile("class A { static String greeting() { return \"greeting\"; } }"),
            above(0));

    assertThat(rewrite.reason("greeting")).isNull();
    assertThat(rewrite.loader().call("A", "greeting")).isSameAs("greeting");
  }

  private static List<String> surface(Class<?> type) {
    List<String> surface = new ArrayList<>();
    Stream.of(
            type.getDeclaredFields(),
            type.getDeclaredMethods(),
            type.getDeclaredConstructors(),
            type.getDeclaredClasses())
        .forEach(all -> Arrays.stream(all).map(Object::toString).sorted().forEach(surface::add));
    surface.add("serialVersionUID " + ObjectStreamClass.lookupAny(type).getSerialVersionUID());
    return surface;
  }
}
