package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.testing.Javac;
import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Opcodes;

/** Rules R2 and R3. */
@Tag("R2")
@Tag("R3")
class ConstantFieldTest {
  private static final String TEXT = "the value of a constant";
  private static final String FIELD = "static final String C = \"" + TEXT + "\";";

  @ParameterizedTest
  @CsvSource({
    "private, KEEP, CONSTANT_KEPT",
    "private, PRIVATE, ",
    "'', PRIVATE, CONSTANT_NOT_PRIVATE",
    "protected, KEEP, CONSTANT_NOT_PRIVATE",
    "public, ALL, "
  })
  void theOptionDecidesByAccess(String access, Constants constants, Reason reason)
      throws Exception {
    String source = "class A { " + access + " " + FIELD + " static String f() { return C; } }";

    Rewrite rewrite = Rewrite.of(Javac.compile(source), above(10).constants(constants));

    assertThat(rewrite.reason(TEXT)).isEqualTo(reason);
    assertThat(rewrite.holds("A", TEXT)).isEqualTo(reason != null);
    assertThat(constant(rewrite.loader(), "A")).isSameAs(TEXT);
    assertThat(rewrite.loader().call("A", "f")).isSameAs(TEXT);
  }

  @Test
  void anInterfaceGetsAnInitializer() throws Exception {
    Rewrite rewrite =
        Rewrite.of(
            Javac.compile("interface A { " + FIELD + " }"), above(10).constants(Constants.ALL));

    assertThat(rewrite.holds("A", TEXT)).isFalse();
    assertThat(constant(rewrite.loader(), "A")).isSameAs(TEXT);
  }

  @Test
  void theFieldIsSetBeforeAnyOtherInitializerCode() {
    String source =
        """
        class A {
          static Object seen;
          static {
            do { try { seen = A.class.getDeclaredField("C").get(null); } catch (Exception e) {} }
            while (false);
          }
          private %s
          static Object f() { return seen; }
        }
        """;

    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted(FIELD)), above(10));

    assertThat(rewrite.holds("A", TEXT)).isFalse();
    assertThat(rewrite.loader().call("A", "f")).isSameAs(TEXT);
  }

  @ParameterizedTest
  @Tag("G2")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A implements java.io.Serializable { %s }                                | SERIAL_VERSION
          class A extends Exception { %s }                                              | SERIAL_VERSION
          class A implements I { %s } interface I extends java.io.Serializable {}       | SERIAL_VERSION
          class A extends Exception { static long serialVersionUID; %s }                | SERIAL_VERSION
          class A extends Exception { static final long serialVersionUID = 1; %s }      |
          class A extends Exception { static Object o = new Object(); %s }              |
          class A extends B implements Cloneable { %s } class B {}                      |
          record A() implements java.io.Serializable { %s }                             |
          """)
  void theSerialVersionNeverChanges(String source, Reason reason) throws Exception {
    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted("private " + FIELD)), above(10));

    assertThat(rewrite.reason(TEXT)).isEqualTo(reason);
    assertThat(serialVersion(rewrite.loader()))
        .isEqualTo(serialVersion(new MemoryLoader(rewrite.before())));
  }

  @Test
  void aSupertypeFromElsewhereMayBeSerializable() {
    Map<String, byte[]> classes =
        Javac.compile("class A extends B { private " + FIELD + " } class B {}");
    classes.remove("B.class");

    assertThat(Rewrite.of(classes, above(10)).reason(TEXT)).isEqualTo(Reason.SERIAL_VERSION);
  }

  @Test
  void aFieldThatASuperclassCanReadFirstStays() throws Exception {
    String source =
        """
        class A extends B { private %s }
        class B {
          static Object seen;
          static {
            try {
              var field = A.class.getDeclaredField("C");
              field.setAccessible(true);
              seen = field.get(null);
            } catch (Exception e) {}
          }
          static Object f() { return seen; }
        }
        """;

    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted(FIELD)), above(10));

    assertThat(rewrite.reason(TEXT)).isEqualTo(Reason.READ_BEFORE_INITIALIZED);
    MemoryLoader loader = rewrite.loader();
    Class.forName("A", true, loader);
    assertThat(loader.call("B", "f")).isSameAs(TEXT);
  }

  /** javac never reads a constant with {@code getstatic}, but other compilers do. */
  @ParameterizedTest
  @CsvSource({"java/lang/Object, ", "some/Other, READ_BEFORE_INITIALIZED"})
  void aFieldThatCodeReadsMovesOnlyIfNothingRunsFirst(String superName, Reason reason) {
    Assembly assembly = new Assembly(Opcodes.V17, "A", superName);
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    assembly.writer.visitField(access, "C", Assembly.STRING, null, TEXT);
    assembly.method("f", code -> code.visitFieldInsn(Opcodes.GETSTATIC, "A", "C", Assembly.STRING));

    Rewrite rewrite = Rewrite.of(assembly.files(), above(10).dropConstants(true));

    assertThat(rewrite.reason(TEXT)).isEqualTo(reason);
    assertThat(rewrite.totals().get(Count.FIELDS_DROPPED)).isZero();
  }

  @Test
  void dropsOnlyPrivateFieldsThatNothingReads() throws Exception {
    String source =
        """
        class A implements java.io.Serializable {
          static Object o = new Object();
          private static final String UNUSED = "dropped and gone";
          private static final String INLINED = "dropped and moved";
          private static final String SHORT = "short";
          private static final String NAMED = "read by reflection";
          @Deprecated private static final String ANNOTATED = "seen by a framework";
          static final String SHARED = "not private at all";
          static String f() { return INLINED; }
          static Object g() throws Exception { return A.class.getDeclaredField("NAMED").get(null); }
        }
        """;

    Rewrite rewrite =
        Rewrite.of(Javac.compile(source), above(10).dropConstants(true).constants(Constants.ALL));

    MemoryLoader loader = rewrite.loader();
    assertThat(List.of(loader.loadClass("A").getDeclaredFields()))
        .extracting(Field::getName)
        .containsExactly("o", "SHORT", "NAMED", "ANNOTATED", "SHARED");
    assertThat(loader.call("A", "f")).isSameAs("dropped and moved");
    assertThat(loader.call("A", "g")).isSameAs("read by reflection");
    assertThat(rewrite.holds("A", "dropped")).isFalse();
    assertThat(serialVersion(loader)).isEqualTo(serialVersion(new MemoryLoader(rewrite.before())));
  }

  @Test
  void keepsAFieldThatANestmateReads() {
    Assembly host = new Assembly(Opcodes.V17, "A");
    host.writer.visitNestMember("A$B");
    host.writer.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, "C", Assembly.STRING, null, TEXT);
    Assembly mate = new Assembly(Opcodes.V17, "A$B");
    mate.writer.visitNestHost("A");
    mate.method("f", code -> code.visitFieldInsn(Opcodes.GETSTATIC, "A", "C", Assembly.STRING));
    Map<String, byte[]> files = host.files();
    files.putAll(mate.files());

    Rewrite rewrite = Rewrite.of(files, above(10).dropConstants(true));

    assertThat(rewrite.holds("A", TEXT)).isFalse();
    assertThat(rewrite.loader().call("A$B", "f")).isSameAs(TEXT);
  }

  private static long serialVersion(MemoryLoader loader) throws ClassNotFoundException {
    return ObjectStreamClass.lookupAny(loader.loadClass("A")).getSerialVersionUID();
  }

  private static Object constant(MemoryLoader loader, String className) throws Exception {
    Field field = loader.loadClass(className).getDeclaredField("C");
    field.setAccessible(true);
    return field.get(null);
  }

  @Test
  void keepsAFieldWhoseNameAnEarlierRewriteMoved() {
    String source =
        "class A { private %s static Object f() throws Exception { return A.class.getDeclaredField(\"C\").get(null); } }";
    Rewrite first =
        Rewrite.of(Javac.compile(source.formatted(FIELD)), above(0).constants(Constants.KEEP));

    assertThat(Rewrite.of(first.after(), above(0).dropConstants(true)).loader().call("A", "f"))
        .isSameAs(TEXT);
  }
}
