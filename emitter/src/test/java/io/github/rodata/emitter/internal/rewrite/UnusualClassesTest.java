package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** A class that the JVM loads never fails a run, and loses nothing that was not edited. */
@Tag("R5")
class UnusualClassesTest {
  private static final String TABLE =
      IntStream.range(0, 300).mapToObj(Integer::toString).collect(Collectors.joining(","));
  private static final byte[] ANNOTATED =
      Javac.compile(
              List.of("-g"),
              """
              public class M {
                @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE)
                @interface A { String[] value() default {}; }
                static final int[] T = {%s};
                static Object loop(Object o) {
                  for (@A Object x = o; x != null; x = (@A({"a", "b"}) String) o) { o = new @A Object(); }
                  return %s;
                }
              }
              """
                  .formatted(TABLE, "\"a text that moves\""))
          .get("M.class");

  @TempDir Path folder;

  private static int typeAnnotations(byte[] classFile) {
    ClassFile file = new ClassFile(classFile);
    return file.attributes().stream()
        .filter(a -> a.name().endsWith("TypeAnnotations"))
        .mapToInt(a -> file.reader().readUnsignedShort(a.start()))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"5, false", "100, true", "5, true"})
  void typeAnnotationsOutOfOrderStay(int threshold, boolean arrays) {
    Rewrite rewrite =
        Rewrite.of(Map.of("M.class", ANNOTATED), Rewrite.above(threshold).arrays(arrays));

    assertThat(rewrite.totals().get(Count.CLASSES_CHANGED)).isEqualTo(1);
    assertThat(typeAnnotations(rewrite.after().get("M.class"))).isEqualTo(3);
  }

  @Test
  @Tag("V1")
  void verifySeesALostTypeAnnotation() {
    Map<String, byte[]> after =
        Rewrite.of(Map.of("M.class", ANNOTATED), Rewrite.above(100)).after();
    after.put("M.class", damaged(after.get("M.class"), "RuntimeInvisibleTypeAnnotations", 1, 0));
    Path in = Jars.write(folder.resolve("in.jar"), Map.of("M.class", ANNOTATED));

    assertThat(Rodata.verify(in, Jars.write(folder.resolve("out.jar"), after)).problems())
        .singleElement()
        .asString()
        .contains("type annotations");
  }

  private static byte[] damaged(byte[] classFile, String attribute, int at, int value) {
    byte[] bytes = classFile.clone();
    ClassFile.Located last =
        new ClassFile(bytes)
            .attributes().stream()
                .filter(a -> a.name().equals(attribute))
                .reduce((a, b) -> b)
                .orElseThrow();
    bytes[last.start() + at] = (byte) value;
    return bytes;
  }

  /** In turn: too many annotations, too few, one at no instruction, and a line within one. */
  @ParameterizedTest
  @CsvSource({
    "RuntimeInvisibleTypeAnnotations, 1, 99",
    "RuntimeInvisibleTypeAnnotations, 1, 1",
    "RuntimeInvisibleTypeAnnotations, 3, 99",
    "LineNumberTable, 3, 1"
  })
  void whatAsmWouldThrowAtOrDropKeepsItsClass(String attribute, int at, int value) {
    Map<String, byte[]> files = Map.of("M.class", damaged(ANNOTATED, attribute, at, value));
    assertThat(Linkage.links(files, "M.class")).isTrue();
    Path jar = Jars.write(folder.resolve("in.jar"), files);

    Report report = Rodata.rewrite(jar, jar, Rewrite.above(5).build());

    assertThat(report.changed()).isFalse();
    assertThat(report.summary()).contains(Reason.NOT_UNDERSTOOD.explanation());
  }

  /** The last line of the class lies within an instruction of {@code other}. */
  @ParameterizedTest
  @CsvSource({"short, false, true", "a text that moves, false, false", "short, true, false"})
  void whatAsmWouldDropMattersOnlyInAMethodThatItWritesAgain(
      String text, boolean arrays, boolean moves) {
    String source =
        """
        public class M {
          int[] table() { return new int[] {%s}; }
          String text() { return "another text that moves"; }
          String other() { return "%s"; }
        }
        """;
    byte[] compiled = Javac.compile(List.of("-g"), source.formatted(TABLE, text)).get("M.class");
    Path jar =
        Jars.write(
            folder.resolve("in.jar"),
            Map.of("M.class", damaged(compiled, "LineNumberTable", 3, 1)));
    Path out = folder.resolve("out.jar");

    Report report = Rodata.rewrite(jar, out, Rewrite.above(10).arrays(arrays).build());

    assertThat(report.changed()).isEqualTo(moves);
    assertThat(report.summary().contains(Reason.NOT_UNDERSTOOD.explanation())).isEqualTo(!moves);
    assertThat(Rodata.verify(jar, out).problems()).isEmpty();
  }

  @Test
  void anAnnotationThatAsmSkipsKeepsItsTextThoughItsMethodIsNotEdited() {
    String source =
        """
        public class M {
          @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE)
          @interface A { String value(); }
          String text() { return "a text that moves"; }
          Object other() { return new @A("a text that moves") Object(); }
        }
        """;
    byte[] compiled = Javac.compile(List.of("-g"), source).get("M.class");
    byte[] hidden = damaged(compiled, "RuntimeInvisibleTypeAnnotations", 3, 99);
    Path jar = Jars.write(folder.resolve("in.jar"), Map.of("M.class", hidden));

    assertThat(Rodata.rewrite(jar, jar, Rewrite.above(10).build()).changed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"MethodDeclarationLineNumber, true", "WeaverState, false"})
  void ofAspectJsAttributesOnlyThoseThatHoldNothingOfTheClassLetItChange(
      String name, boolean moves) {
    ClassWriter writer = new ClassWriter(new ClassReader(ANNOTATED), 0);
    new ClassReader(ANNOTATED).accept(writer, 0);
    writer.visitAttribute(
        new org.objectweb.asm.Attribute("org.aspectj.weaver." + name) {
          @Override
          protected ByteVector write(
              ClassWriter owner, byte[] code, int length, int stack, int locals) {
            return new ByteVector().putInt(7).putInt(9);
          }
        });
    Path jar = Jars.write(folder.resolve("in.jar"), Map.of("M.class", writer.toByteArray()));
    Path out = folder.resolve("out.jar");

    Report report = Rodata.rewrite(jar, out, Rewrite.above(5).build());

    assertThat(report.changed()).isEqualTo(moves);
    assertThat(Rodata.verify(jar, out).problems()).isEmpty();
    assertThat(report.summary().contains(name + " keeps literals in " + jar + "!M.class"))
        .isEqualTo(!moves);
    assertThat(report.toJson().contains(name)).isEqualTo(!moves);
  }

  @Test
  void arraysThatDoNotPayAreNotCalledAbsentStrings() {
    Path jar =
        Jars.write(
            folder.resolve("in.jar"),
            Javac.compile("class A { static int[] T = {" + TABLE + "}; }"));

    assertThat(Rodata.rewrite(jar, jar, Options.defaults()).summary())
        .contains("each array has a reason to stay", "1 literal");
  }
}
