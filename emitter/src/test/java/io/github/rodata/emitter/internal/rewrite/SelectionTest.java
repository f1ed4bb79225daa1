package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.archive.jar.ClassFilter;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.testing.Javac;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.AnnotationVisitor;

/** Rules R5 and R6: what users and other tools say about a class. */
@Tag("R5")
@Tag("R6")
class SelectionTest {
  private static final String TEXT = "a text that is long enough";

  @ParameterizedTest
  @CsvSource({
    "com.acme.**, com/acme/a/B, true",
    "com/acme/*, com/acme/a/B, false",
    "com.acme.*, com/acme/B$Inner, true",
    "com.acme.B, com/acme/B$1, true",
    "com.acme.B, com/acme/Bee, false",
    "com/acme/B.class, com/acme/B, true",
    "BOOT-INF/classes/com/acme/B.class, com/acme/B, true",
    "**.*Lexer, Lexer, true",
    "**/*Lexer, a/b/SqlLexer, true",
    "*Lexer, a/SqlLexer, false",
    "a.?, a/É, true",
    "a.B$(+, a/B$(+, true"
  })
  void globsMatchClassNames(String glob, String name, boolean matches) {
    assertThat(new ClassFilter(Options.builder().include(List.of(glob)).build()).accepts(name))
        .isEqualTo(matches);
    assertThat(new ClassFilter(Options.builder().exclude(List.of(glob)).build()).accepts(name))
        .isEqualTo(!matches);
  }

  @Test
  void anExcludedClassStaysEvenIfItIsIncludedOrCorrupt() {
    Map<String, byte[]> files = new Assembly(V17, "p/A").returning("f", TEXT).files();
    files.put("p/Broken.class", new byte[] {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE, 0});

    Rewrite rewrite =
        Rewrite.of(files, above(10).include(List.of("p.*")).exclude(List.of("p.A", "p.Broken")));

    rewrite.assertUnchanged();
    assertThat(rewrite.reason(TEXT)).isEqualTo(Reason.EXCLUDED);
  }

  @Test
  void aMembersAnnotationWinsOverItsClassAndCoversItsLambdas() {
    Map<String, byte[]> classes =
        Javac.compile(
            """
            import io.github.rodata.*;
            import java.util.function.Supplier;
            @KeepLiterals class A {
              @MoveLiterals private static final String C = "field";
              static String kept() { return "kept by the class"; }
              @MoveLiterals static Supplier<Supplier<String>> moved() { return () -> () -> "m"; }
            }
            @MoveLiterals class B {
              static String moved() { return "b"; }
              @KeepLiterals static Supplier<String> kept() { return () -> "kept by the method"; }
            }
            """);

    for (Threshold threshold : List.of(Threshold.of(10), Threshold.AUTO, Threshold.OFF)) {
      Rewrite rewrite = Rewrite.of(classes, Options.builder().threshold(threshold));

      assertThat(Stream.of("field", "m", "b").map(rewrite::reason)).containsOnlyNulls();
      assertThat(rewrite.holds("A", "kept by the class")).isTrue();
      assertThat(rewrite.holds("B", "kept by the method")).isTrue();
      assertThat(rewrite.loader().call("B", "moved")).isSameAs("b");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lib/p/A.class, p/A",
    "META-INF/versions/8/p/A.class, p/A",
    "java/p/A.class, java/p/A"
  })
  void aClassThatIsNotWhereALoaderLooksStays(String entry, String name) {
    byte[] bytes = new Assembly(V17, name).returning("f", TEXT).files().get(name + ".class");

    Rewrite rewrite = Rewrite.of(Map.of(entry, bytes), above(10));

    rewrite.assertUnchanged();
    assertThat(rewrite.reason(TEXT)).isEqualTo(Reason.NO_PLACE_FOR_HOLDER);
  }

  @Test
  void aRelocatedAdviceStays() {
    Map<String, byte[]> classes =
        Javac.compile(
            """
            package shaded.asm;
            import java.lang.annotation.*;
            class Advice { @Retention(RetentionPolicy.RUNTIME) @interface OnMethodExit {} }
            class A { @Advice.OnMethodExit static String f() { return "%s"; } }
            """
                .formatted(TEXT));

    assertThat(Rewrite.of(classes, above(10)).reason(TEXT)).isEqualTo(Reason.INLINED_ELSEWHERE);
  }

  /** After the marker and an empty string table: a function or a property, with one flags field. */
  @ParameterizedTest
  @CsvSource({
    "1, 4A 02 48 06, ",
    "1, 4A 03 48 86 08, INLINED_ELSEWHERE",
    "2, 1A 03 48 86 08, INLINED_ELSEWHERE",
    "2, 22 03 40 C6 02, INLINED_ELSEWHERE",
    "2, 22 02 38 46, ",
    "1, 4A 7F, INLINED_ELSEWHERE"
  })
  void kotlinsInlineCodeStaysWithItsAnonymousClasses(int kind, String message, Reason reason) {
    StringBuilder data = new StringBuilder("\0\0");
    Stream.of(message.split(" ")).forEach(hex -> data.append((char) Integer.parseInt(hex, 16)));
    Map<String, byte[]> files = kotlin("A", kind, data.toString()).returning("f", TEXT).files();
    Assembly lambda = kotlin("A$1", 3, "").returning("f", "in a lambda of it");
    lambda.writer.visitOuterClass("A", "f", "()V");
    files.putAll(lambda.files());

    Rewrite rewrite = Rewrite.of(files, above(10));

    assertThat(rewrite.reason(TEXT)).isEqualTo(reason);
    assertThat(rewrite.reason("in a lambda of it")).isEqualTo(reason);
  }

  private static Assembly kotlin(String name, int kind, String data) {
    Assembly assembly = new Assembly(V17, name);
    AnnotationVisitor metadata = assembly.writer.visitAnnotation("Lkotlin/Metadata;", true);
    metadata.visit("k", kind);
    AnnotationVisitor pieces = metadata.visitArray("d1");
    pieces.visit(null, data);
    pieces.visitEnd();
    metadata.visitEnd();
    return assembly;
  }
}
