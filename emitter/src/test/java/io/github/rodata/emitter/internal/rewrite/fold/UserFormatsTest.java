package io.github.rodata.emitter.internal.rewrite.fold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.rodata.LiteralFormat;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loading and calling users' formats. The names end in rules of spec/literals.md. */
class UserFormatsTest {
  private static final String FORMATS =
      """
      import io.github.rodata.*;
      public class F implements LiteralFormat {
        static final byte[] SHARED = new byte[1];
        static int callers;

        static String text(String text) { return text; }
        static byte[] bytes(String text) { return null; }
        static int number(String text) { return 0; }
        String instance(String text) { return text; }

        public Class<?> owner() { return F.class; }
        public String methodName() { return "text"; }
        public Object decode(String text) {
          switch (text) {
            case "null": return null;
            case "type": return new byte[0];
            case "throw": throw new IllegalStateException("line\\nbreak");
            case "error": throw new NoClassDefFoundError("Missing");
            case "reject": throw new MalformedLiteralException("no", 99);
            case "asm": return "" + Thread.currentThread().getContextClassLoader()
                .getResource("org/objectweb/asm/Type.class");
            case "callers":
              callers++;
              java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
              return "" + callers--;
            default: return text + "!";
          }
        }

        public static class Bytes extends F {
          public String methodName() { return "bytes"; }
          public Object decode(String text) { SHARED[0] = (byte) text.charAt(0); return SHARED; }
        }
        public static class Twin extends F {}
        public static class Typo extends F { public String methodName() { return "txet"; } }
        public static class Number extends F { public String methodName() { return "number"; } }
        public static class Instance extends F { public String methodName() { return "instance"; } }
        public static class Nameless extends F { public String methodName() { return null; } }
        public static class Unborn extends F { public Unborn() { throw new Error("stillborn"); } }
        public static class Hex extends F {
          public Class<?> owner() { return Literals.class; }
          public String methodName() { return "hex"; }
        }
      }
      class Good {
        Object[] values = {
          F.text(F.text("a")), Literals.readOnly(Literals.utf8(F.text("b"))),
          F.text("c").getBytes(java.nio.charset.StandardCharsets.UTF_8),
          F.bytes("A"), F.bytes("B"), F.text("asm"),
        };
      }
      class Racing { Object value = F.text("callers"); }
      class Bad {
        Object[] values = {
          F.text("null"), F.text("type"), F.text("throw"), F.text("error"), F.text("reject"),
        };
      }
      """;
  private static final Map<String, byte[]> CLASSES = Javac.compile(FORMATS);

  @TempDir Path folder;

  @Test
  @Tag("L8")
  @Tag("L13")
  void formatsFoldAndNestInIsolation() {
    try (LiteralFormats formats = LiteralFormats.load(List.of(jar("F F$Bytes")))) {
      assertThat(formats.owners()).containsExactlyInAnyOrder("F", "io/github/rodata/Literals");
      assertThat(find("Good", formats).values())
          .containsExactly("a!!", "buffer 6221", "bytes 6321", "bytes 41", "bytes 42", "null");
    }
  }

  @Test
  @Tag("L13")
  void thePathMayHoldItsOwnCopyOfTheRuntime() throws Exception {
    Path runtime =
        Path.of(LiteralFormat.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (LiteralFormats formats = LiteralFormats.load(List.of(runtime, jar("F")))) {
      assertThat(find("Good", formats).values()).startsWith("a!!");
    }
  }

  @Test
  @Tag("L13")
  void formatsAreCalledFromOneThreadAtATime() {
    try (LiteralFormats formats = LiteralFormats.load(List.of(jar("F")))) {
      assertThat(IntStream.range(0, 50).parallel().mapToObj(i -> find("Racing", formats).values()))
          .containsOnly(List.of("1"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''         | no literal format found; list each one's class in META-INF/services/
          Missing    | Provider Missing not found
          \uFEFFF    | save the list as UTF-8 with no byte-order mark
          Good       | not a subtype
          F$Unborn   | stillborn
          F$Typo     | the format F$Typo names F.txet, which is not a static method from String
          F$Number   | names F.number, which is not
          F$Instance | names F.instance, which is not
          F$Nameless | the format F$Nameless gives null
          F F$Twin   | the format F$Twin names F.text, as F does
          F$Hex      | names Literals.hex, as rodata itself does
          """)
  @Tag("L14")
  void badFormatsAreRefused(String services, String cause) {
    assertRefused(jar(services), cause);
  }

  @Test
  @Tag("L14")
  void badPathsAreRefused() throws IOException {
    assertRefused(folder.resolve("missing.jar"), "no such file");
    assertRefused(Files.writeString(folder.resolve("text.jar"), "text"), "cannot be read as a jar");
    assertRefused(folder, "no literal format found");
  }

  @Test
  @Tag("L15")
  void aFormatThatBreaksItsContractIsNamedAtTheCall() {
    try (LiteralFormats formats = LiteralFormats.load(List.of(jar("F")))) {
      Found found = find("Bad", formats);
      assertThat(found.folds()).isEmpty();
      assertThat(found.errors())
          .map(line -> line.replaceFirst("^F.java:\\d+: F.text ", ""))
          .containsExactly(
              "of \"null\": the format F returned null instead of a String",
              "of \"type\": the format F returned byte[] instead of a String",
              "of \"throw\": the format F threw java.lang.IllegalStateException: line\\nbreak",
              "of \"error\": the format F threw java.lang.NoClassDefFoundError: Missing",
              "at index 6: no, near \"reject\"");
    }
  }

  private static void assertRefused(Path path, String cause) {
    assertThatExceptionOfType(RodataException.class)
        .isThrownBy(() -> LiteralFormats.load(List.of(path)))
        .withMessageStartingWith(path + ": ")
        .withMessageContaining(cause);
  }

  private static Found find(String name, LiteralFormats formats) {
    return Found.in(Found.parse(CLASSES.get(name + ".class"), 0), formats, 0);
  }

  private Path jar(String services) {
    Map<String, byte[]> entries = new TreeMap<>(CLASSES);
    entries.put(
        "META-INF/services/" + LiteralFormat.class.getName(),
        services.replace(" ", "\r\n").getBytes(UTF_8));
    return Jars.write(folder.resolve("formats.jar"), entries);
  }
}
