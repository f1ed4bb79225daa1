package io.github.rodata.emitter.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.rodata.emitter.Analysis;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.MemoryLoader;
import java.io.IOException;
import java.io.ObjectStreamClass;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A rewrite with a method limit, and what an analysis says of long methods. */
@Tag("R14")
class SplittingTest {
  private static final String A = "p/A.class";
  private static final String STEPS = "n = n * 31 + (n >>> 7) + 1000;\n".repeat(700);
  private static final Options SPLIT = Options.builder().methodLimit(8000).build();
  private static final Map<String, byte[]> PLAIN = program("", "");

  @TempDir Path temp;

  private static Map<String, byte[]> program(String header, String first) {
    return Javac.compile(
        """
        package p;
        public class A %s implements java.io.Serializable {
          static int seed;
          static { int n = seed; %s seed = n; }
          public void zebra() {}
          public static int mix(int n) { %s %2$s return n; }
          public void aardvark() {}
        }
        """
            .formatted(header, STEPS, first));
  }

  private Path in(Map<String, byte[]> files) {
    return Jars.write(temp.resolve("in.jar"), files);
  }

  private Path out() {
    return temp.resolve("out.jar");
  }

  private Report rewrite(Map<String, byte[]> files, Options options) {
    Path in = in(files);
    Report report = Rodata.rewrite(in, out(), options);
    assertThat(Rodata.verify(in, out()).problems()).isEmpty();
    return report;
  }

  private static Class<?> load(Map<String, byte[]> files) throws ClassNotFoundException {
    return Class.forName("p.A", true, new MemoryLoader(files));
  }

  private static Object mix(Map<String, byte[]> files, int n) throws ReflectiveOperationException {
    return load(files).getMethod("mix", int.class).invoke(null, n);
  }

  private static JsonObject method(String json, String name) {
    JsonObject input =
        JsonParser.parseString(json)
            .getAsJsonObject()
            .getAsJsonArray("inputs")
            .get(0)
            .getAsJsonObject();
    return input.getAsJsonArray("hugeMethods").asList().stream()
        .map(each -> each.getAsJsonObject())
        .filter(each -> each.get("name").getAsString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @Tag("G2")
  void onlyPiecesAreAdded() throws ReflectiveOperationException {
    Report report = rewrite(PLAIN, SPLIT);
    Map<String, byte[]> split = Jars.read(out());

    assertThat(report.splitMethods()).isEqualTo(1);
    assertThat(report.summary())
        .contains("Split 1 method of more than 8,000 bytes", "p.A.mix", "p.A.<clinit>");
    assertThat(mix(split, 5)).isEqualTo(mix(PLAIN, 5));
    ClassFile file = new ClassFile(split.get(A));
    assertThat(file.code())
        .filteredOn(code -> code.length() > 8000)
        .map(file::nameOf)
        .containsExactly("<clinit>");
    assertThat(ObjectStreamClass.lookup(load(split)).getSerialVersionUID())
        .isEqualTo(ObjectStreamClass.lookup(load(PLAIN)).getSerialVersionUID());
    assertThat(load(split).getDeclaredMethods())
        .filteredOn(method -> !method.isSynthetic())
        .extracting(Method::getName)
        .containsExactlyInAnyOrder("zebra", "mix", "aardvark");
  }

  @Test
  void theSameInputGivesTheSameBytesAndASecondRewriteChangesNothing() {
    rewrite(PLAIN, SPLIT);
    Path other = temp.resolve("other.jar");

    Rodata.rewrite(temp.resolve("in.jar"), other, SPLIT);

    assertThat(other).hasSameBinaryContentAs(out());
    assertThat(Rodata.rewrite(out(), other, SPLIT).changed()).isFalse();
  }

  @Test
  void withoutTheOptionNothingIsSplit() {
    assertThat(rewrite(PLAIN, Options.defaults()).changed()).isFalse();
  }

  @Test
  void aNestedJarIsSplitToo() throws IOException {
    byte[] library = Files.readAllBytes(in(PLAIN));
    assertThat(rewrite(Map.of("BOOT-INF/lib/a.jar", library), SPLIT).splitMethods()).isEqualTo(1);
  }

  @Test
  void keptLiteralsStayInThePiecesOfTheirMethod() {
    String text = "\"a literal that stays where it is\"";
    String body = ("n += " + text + ".indexOf(n);\n").repeat(40);
    Map<String, byte[]> files =
        Javac.compile(
            "package p;\npublic class A { @io.github.rodata.KeepLiterals static int mix(int n) {"
                + body
                + "return n; }}");
    Options options = Options.builder().threshold(Threshold.of(10)).methodLimit(100).build();

    assertThat(rewrite(files, options).splitMethods()).isEqualTo(1);
    assertThat(Rodata.rewrite(out(), temp.resolve("again.jar"), options).changed()).isFalse();
  }

  @Test
  void aMethodThatStaysHasItsReason() {
    Options excluding = SPLIT.toBuilder().exclude(List.of("p.*")).build();
    assertStays(PLAIN, excluding, "excluded");

    assertStays(program("", "n += new Error().getStackTrace().length;"), SPLIT, "looks_at_stack");
  }

  @Test
  void whatKeepsOnlyConstantsInPlaceKeepsNoMethodWhole() {
    byte[] agent = "Manifest-Version: 1.0\r\nPremain-Class: p.A\r\n\r\n".getBytes(UTF_8);
    for (Map<String, byte[]> files :
        List.of(
            program("extends ClassLoader", ""),
            Map.of(A, PLAIN.get(A), "META-INF/MANIFEST.MF", agent),
            Map.of("classes/" + A, PLAIN.get(A)),
            Map.of("META-INF/versions/11/" + A, PLAIN.get(A)))) {
      assertThat(rewrite(files, SPLIT).splitMethods()).as("%s", files.keySet()).isOne();
    }
  }

  /** With another pool, each {@code ldc} would take a byte more. */
  @Test
  void aMethodCloseToTheLimitOfAClassFileIsSplit() {
    String fields =
        IntStream.range(0, 300).mapToObj(i -> "int f" + i + ";").collect(Collectors.joining());
    String source =
        "package p;\npublic class A { %s static int mix(int n) { %s return n; } }"
            .formatted(fields, "n ^= 100000;".repeat(12_000));
    assertThat(rewrite(Javac.compile(source), SPLIT).splitMethods()).isOne();
  }

  @Test
  @Tag("S7")
  void ofAClassWithAdviceOnlyTheAdviceStays() {
    Report report =
        rewrite(
            Javac.compile(
                """
                package p;
                class Advice { @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface OnMethodEnter {} }
                public class A {
                  @Advice.OnMethodEnter static int enter(int n) { %1$s return n; }
                  static int mix(int n) { %1$s return n; }
                }
                """
                    .formatted(STEPS)),
            SPLIT);
    assertThat(report.splitMethods()).isOne();
    assertThat(method(report.toJson(), "enter").get("stays").getAsString())
        .isEqualTo("inlined_elsewhere");
  }

  @Test
  @Tag("S1")
  void archUnitSeesWhatAPieceCalls() throws IOException {
    rewrite(program("", STEPS + "System.out.println(n);"), SPLIT);
    try (JarFile jar = new JarFile(out().toFile())) {
      assertThat(new ClassFileImporter().importJar(jar).get("p.A").getMethodCallsFromSelf())
          .anyMatch(
              call ->
                  call.getName().equals("println")
                      && call.getOrigin().getName().contains("$rodata$"));
    }
  }

  @Test
  @Tag("S1")
  void thePiecesOfAGeneratedMethodAreNamedForCoverageToolsToSkip()
      throws ReflectiveOperationException {
    rewrite(
        Javac.compile(
            "package p;\n@interface Generated {}\npublic class A { @Generated static int mix(int n) { %s return n; } }"
                .formatted(STEPS)),
        SPLIT);
    assertThat(load(Jars.read(out())).getDeclaredMethods())
        .filteredOn(Method::isSynthetic)
        .isNotEmpty()
        .allMatch(piece -> piece.getName().startsWith("mix$rodata$"));
  }

  @Test
  void anInputThatAspectjWeavesGetsAWarning() {
    Map<String, byte[]> files =
        Map.of(A, PLAIN.get(A), "META-INF/aop.xml", "<aspectj/>".getBytes(UTF_8));
    assertThat(rewrite(files, SPLIT).summary()).contains("Warning:", "aop.xml", "withincode");
    assertThat(rewrite(files, Options.defaults()).summary()).doesNotContain("aop.xml");
  }

  private void assertStays(Map<String, byte[]> files, Options options, String reason) {
    Report report = rewrite(files, options);
    assertThat(report.changed()).isFalse();
    assertThat(method(report.toJson(), "mix").get("stays").getAsString()).isEqualTo(reason);
  }

  @Test
  @Tag("R5")
  void aFullPoolLeavesTheMethod() {
    ClassReader reader = new ClassReader(PLAIN.get(A));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    int last = 0;
    while (last < 65_533) {
      last = writer.newUTF8("t" + last);
    }
    assertStays(Map.of(A, writer.toByteArray()), SPLIT, "pool_too_large");
  }

  @Test
  void subroutinesAreInlined() throws ReflectiveOperationException {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V1_4, Opcodes.ACC_PUBLIC, "p/A", null, "java/lang/Object", null);
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "mix", "(I)I", null, null);
    Label subroutine = new Label();
    for (int i = 0; i < 3; i++) {
      for (int step = 0; step < 40; step++) {
        code.visitIincInsn(0, step);
      }
      code.visitJumpInsn(Opcodes.JSR, subroutine);
    }
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.visitInsn(Opcodes.IRETURN);
    code.visitLabel(subroutine);
    code.visitVarInsn(Opcodes.ASTORE, 1);
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.visitInsn(Opcodes.ICONST_3);
    code.visitInsn(Opcodes.IMUL);
    code.visitVarInsn(Opcodes.ISTORE, 0);
    code.visitVarInsn(Opcodes.RET, 1);
    code.visitMaxs(0, 0);
    Map<String, byte[]> files = Map.of(A, writer.toByteArray());

    assertThat(rewrite(files, Options.builder().methodLimit(100).build()).splitMethods())
        .isEqualTo(1);
    assertThat(mix(Jars.read(out()), 7)).isEqualTo(mix(files, 7));
  }

  @Test
  void anAnalysisListsThemWithoutTheOption() {
    Analysis analysis = Rodata.analyze(List.of(in(PLAIN)), Options.defaults());

    JsonObject mix = method(analysis.render(ReportFormat.JSON), "mix");
    assertThat(mix.get("class").getAsString()).isEqualTo("p.A");
    assertThat(mix.get("bytes").getAsInt()).isEqualTo(700 * 14 + 2);
    assertThat(mix.get("pieces").getAsInt()).isPositive();
    for (ReportFormat format : List.of(ReportFormat.TEXT, ReportFormat.HTML)) {
      assertThat(analysis.render(format))
          .contains("p.A.mix", "9,802", "--method-limit 8000")
          .doesNotContain("which runs once");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 63, 65_536})
  void aLimitThatCannotBeMetIsRefused(int limit) {
    assertThatThrownBy(() -> Options.builder().methodLimit(limit))
        .hasMessageContaining("from 64 to 65535");
  }
}
