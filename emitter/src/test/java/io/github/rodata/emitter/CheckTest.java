package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class CheckTest {
  @TempDir Path folder;

  private static byte[] type(String source, Consumer<ClassWriter> members) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V1_8, 0, "p/A", null, "java/lang/Object", null);
    writer.visitSource(source, null);
    members.accept(writer);
    return writer.toByteArray();
  }

  private static Consumer<ClassWriter> method(String name, int bytes) {
    return writer -> {
      MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, name, "()V", null, null);
      IntStream.range(1, bytes).forEach(i -> code.visitInsn(Opcodes.NOP));
      code.visitInsn(Opcodes.RETURN);
      code.visitMaxs(0, 0);
    };
  }

  /** Of two bytes a character, so that a count of characters would miss it. */
  private static Consumer<ClassWriter> string(int bytes) {
    return writer -> writer.newConst("\u00e9".repeat(bytes / 2) + "x".repeat(bytes % 2));
  }

  private static Consumer<ClassWriter> pool(int slots) {
    return writer -> {
      writer.newUTF8("SourceFile");
      int next = 0;
      while (writer.newConst(next) < slots) {
        next++;
      }
    };
  }

  private Path jar(byte[] type) {
    return Jars.write(folder.resolve("a.jar"), Map.of("p/A.class", type));
  }

  private Check check(Consumer<ClassWriter> members, Limits limits) {
    return Rodata.check(List.of(jar(type("A.java", members))), limits, Options.defaults());
  }

  private static JsonObject onlyFinding(JsonObject parent) {
    assertThat(parent.getAsJsonArray("nearLimits")).hasSize(1);
    return parent.getAsJsonArray("nearLimits").get(0).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({
    "method, 58982, largestMethod",
    "pool, 58981, fullestPool",
    "string, 58982, longestLiteralBytes"
  })
  void failsFromTheFirstSizeAboveTheShareAndAnAnalysisAgrees(
      String kind, int size, String largest) {
    IntFunction<Consumer<ClassWriter>> of =
        n -> kind.equals("method") ? method("f", n) : kind.equals("pool") ? pool(n) : string(n);
    assertThat(check(of.apply(size - 1), Limits.defaults()).passed()).isTrue();
    assertThat(check(of.apply(size), new Limits(91, false, true)).passed()).isTrue();

    Check check = check(of.apply(size), Limits.defaults());

    assertThat(check.passed()).isFalse();
    assertThat(check.summary()).contains("58,98", "90.0%", "p/A.java", kind, "-Xplugin:rodata");
    JsonObject finding = onlyFinding(JsonParser.parseString(check.toJson()).getAsJsonObject());
    assertThat(finding.get("kind").getAsString()).isEqualTo(kind);
    assertThat(finding.get("size").getAsInt()).isEqualTo(size);
    Analysis analysis = Rodata.analyze(List.of(folder.resolve("a.jar")), Options.defaults());
    JsonObject input =
        JsonParser.parseString(analysis.render(ReportFormat.JSON))
            .getAsJsonObject()
            .getAsJsonArray("inputs")
            .get(0)
            .getAsJsonObject();
    assertThat(onlyFinding(input)).isEqualTo(finding);
    assertThat(input.get(largest).getAsInt()).isEqualTo(size);
    assertThat(analysis.summary()).contains("p/A.java");
  }

  @Test
  void failsForTheJitOnlyIfAskedAndNeverForAnInitializer() {
    Limits jit = new Limits(90, true, true);

    assertThat(check(method("f", 8_001), jit).summary())
        .contains("1 finding", "A.f", "--method-limit 8000");
    assertThat(check(method("f", 8_000), jit).passed()).isTrue();
    assertThat(check(method("<clinit>", 8_001), jit).passed()).isTrue();
    assertThat(check(method("f", 8_001), Limits.defaults()).passed()).isTrue();
  }

  @Test
  void promisesNoSettingThatWouldNotHelp() {
    Path kotlin = jar(type("A.kt", method("f", 60_000)));
    assertThat(Rodata.check(List.of(kotlin), Limits.defaults(), Options.defaults()).summary())
        .contains("p/A.kt", "-javaagent:rodata-agent.jar")
        .doesNotContain("-Xplugin");
    assertThat(check(annotation("Lp/Schema;"), Limits.defaults()).summary())
        .contains("annotation value", "No setting");
  }

  private static Consumer<ClassWriter> annotation(String type) {
    return writer -> {
      AnnotationVisitor values = writer.visitAnnotation(type, true);
      values.visit("value", "x".repeat(65_000));
      values.visitEnd();
    };
  }

  @Test
  void passesOverWhatIsFullOnPurpose() {
    assertThat(check(annotation("Lkotlin/Metadata;"), Limits.defaults()).passed()).isTrue();
    assertThat(check(string(65_000), new Limits(90, false, false)).passed()).isTrue();

    String noise =
        new Random(1)
            .ints(65_000, 'a', 'z')
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    Path in =
        Jars.write(
            folder.resolve("in.jar"),
            Javac.compile("class B { String b() { return \"" + noise + "\"; } }"));
    Path out = folder.resolve("out.jar");
    Rodata.rewrite(in, out, Options.builder().threshold(Threshold.of(0)).build());
    assertThat(Rodata.check(List.of(out), new Limits(10, false, true), Options.defaults()).passed())
        .isTrue();
  }

  @Test
  void looksIntoLibrariesAndHonoursGlobs() throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    entries.put("BOOT-INF/lib/a.jar", Files.readAllBytes(jar(type("A.java", string(65_000)))));
    entries.put("BOOT-INF/classes/B.class", Javac.compile("class B {}").get("B.class"));
    List<Path> app = List.of(Jars.write(folder.resolve("app.jar"), entries));
    Function<List<String>, Check> without =
        globs -> Rodata.check(app, Limits.defaults(), Options.builder().exclude(globs).build());

    assertThat(without.apply(List.of()).toJson()).contains("app.jar!BOOT-INF/lib/a.jar!p/A.class");
    assertThat(without.apply(List.of("p.*")).passed()).isTrue();
    assertThat(without.apply(List.of("q.*")).summary())
        .contains("no class matches --exclude 'q.*'");
    assertThatThrownBy(() -> without.apply(List.of("**")))
        .hasMessageContaining("no class to check");
  }
}
