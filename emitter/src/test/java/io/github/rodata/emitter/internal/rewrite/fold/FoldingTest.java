package io.github.rodata.emitter.internal.rewrite.fold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.MethodInsnNode;

/** Rewrites classes that decode constants, and runs them. Names end in rules of the spec. */
class FoldingTest {
  private static final Path EXAMPLE = Path.of("../examples/literal-format");
  private static final String PROSE = "A line of prose, caf\u00e9. ".repeat(400);
  private static final int[] SIZES = {0, 1, 32, 33, 100, 101, 4096, 4097, 20_000};
  private static final Map<String, byte[]> EVERY_SIZE = supplierOf(everySize());

  @TempDir Path folder;

  static List<Named<Options>> settings() {
    List<Named<Options>> settings = new ArrayList<>();
    for (Storage storage : Storage.values()) {
      Options.Builder options = Options.builder().storage(storage);
      settings.add(Named.of(storage + " defaults", options.build()));
      settings.add(Named.of(storage + " 0", options.threshold(Threshold.of(0)).build()));
      for (Strategy strategy : Strategy.values()) {
        options.threshold(Threshold.of(100)).strategy(strategy);
        settings.add(Named.of(storage + " 100 " + strategy, options.build()));
      }
    }
    return settings;
  }

  @ParameterizedTest
  @MethodSource("settings")
  @Tag("L10")
  void everyValueIsEqualAndFreshWithoutTheRuntimeJar(Options options) throws Exception {
    Path output = rewrite(EVERY_SIZE, options);
    try (URLClassLoader before = open(input(), getClass().getClassLoader());
        URLClassLoader after = open(output, null)) {
      Supplier<Object[]> values = values(after);
      Object[] expected = values(before).get();
      Object[] first = values.get();
      assertThat(first).isEqualTo(expected);
      Arrays.stream(first).forEach(FoldingTest::spoil);
      Object[] second = values.get();
      assertThat(second).isEqualTo(expected);
      for (int i = 0; i < first.length; i++) {
        assertThat(second[i]).isNotSameAs(first[i]);
      }
    }
    assertThat(calls(output)).doesNotContain("hex", "base64", "utf8", "decode", "parseHex");
    assertThat(Rodata.rewrite(output, folder.resolve("again.jar"), options).changed()).isFalse();
  }

  @Test
  @Tag("L11")
  void smallValuesLoseTheirTextAndGetNoHolder() {
    String hex = HexFormat.of().formatHex(random(500));
    Path output =
        rewrite(supplierOf("hex(\"CAFEBABE\"), hex(\"" + hex + "\")"), Options.defaults());
    assertThat(Jars.read(output)).containsOnlyKeys("p/Values.class");
    assertThat(classText(output)).doesNotContain("CAFEBABE", hex);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("L11")
  void equalBytesAreStoredOnce(Storage storage) {
    byte[] bytes = Base64.getEncoder().encode(random(9000));
    String text = new String(bytes, ISO_8859_1);
    Options options =
        Options.builder()
            .threshold(Threshold.of(100))
            .strategy(Strategy.HOLDER)
            .storage(storage)
            .build();
    long once = size(rewrite(supplierOf("\"" + text + "\""), options));
    String fourWays =
        "\"%s\", utf8(\"%1$s\"), readOnly(utf8(\"%1$s\")), hex(\"%s\")"
            .formatted(text, HexFormat.of().formatHex(bytes));
    assertThat(size(rewrite(supplierOf(fourWays), options))).isLessThan(once + bytes.length / 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 300, 9000})
  @Tag("L6")
  void aCallFoldsEvenIfItsTextMustStay(int size) throws Exception {
    String source =
        """
        package p;
        import static io.github.rodata.Literals.hex;
        public class Values implements java.util.function.Supplier<Object[]> {
          public static final String PUBLIC = "01%s";
          private static final String PRIVATE = "02%1$s";
          @Deprecated(since = "03%1$s")
          public Object[] get() {
            return new Object[] {hex(PUBLIC), hex(PRIVATE), hex("03%1$s"), hex("04%1$s"), "04%1$s"};
          }
        }
        """;
    Map<String, byte[]> classes = Javac.compile(source.formatted("AB".repeat(size)));
    for (Options options : List.of(Options.defaults(), at(100))) {
      try (URLClassLoader after = open(rewrite(classes, options), null);
          URLClassLoader before = open(input(), getClass().getClassLoader())) {
        assertThat(values(after).get()).isEqualTo(values(before).get());
      }
    }
  }

  @Test
  @Tag("L7")
  void aCallThatThrowsStillThrows() throws Exception {
    Path output = rewrite(supplierOf("Base64.getDecoder().decode(\"" + PROSE + "\")"), at(100));
    try (URLClassLoader loader = open(output, null)) {
      assertThatExceptionOfType(IllegalArgumentException.class)
          .isThrownBy(values(loader)::get)
          .withMessageContaining("base64");
    }
  }

  @Test
  @Tag("L12")
  void allBadLiteralsAreReportedInOneRun() {
    Map<String, byte[]> classes = supplierOf("hex(\"ABC\"),\nbase64(\"Q*\")");
    classes.putAll(Javac.compile("class Z { byte[] b = io.github.rodata.Literals.hex(\"x\"); }"));
    assertThatExceptionOfType(RodataException.class)
        .isThrownBy(() -> rewrite(classes, Options.defaults()))
        .withMessageContainingAll(
            "p/Values.java:7: Literals.hex at index 2: 'C' is an odd digit",
            "p/Values.java:8: Literals.base64 at index 1: '*' is not a Base64 digit",
            "Unit0.java:1: Literals.hex at index 0");
    assertThat(folder.resolve("out.jar")).doesNotExist();
    assertThatExceptionOfType(RodataException.class)
        .isThrownBy(() -> Rodata.analyze(List.of(input()), Options.defaults()))
        .withMessageContaining("p/Values.java:7");
  }

  @Test
  void analyzeCountsFolds() {
    Jars.write(input(), supplierOf("hex(\"" + "5A".repeat(10_000) + "\")"));
    assertThat(Rodata.analyze(List.of(input()), Options.defaults()).render(ReportFormat.JSON))
        .contains("5A5A5A");
  }

  @Test
  void verifyCatchesAnotherValue() {
    for (int size : new int[] {4, 500, 10_000}) {
      Path output = rewrite(supplierOf("hex(\"" + "01".repeat(size) + "\")"), Options.defaults());
      Jars.write(input(), supplierOf("hex(\"" + "01".repeat(size - 1) + "02\")"));
      assertThat(Rodata.verify(input(), output).problems()).anyMatch(p -> p.contains("p/Values"));
    }
  }

  @Test
  @Tag("L13")
  void theExampleFormatFoldsOnlyFromTheNamedPath() throws Exception {
    String request = "GET / HTTP/1.1\r\n  folded\r\n\r\n";
    Map<String, byte[]> entries =
        supplierOf(
            "com.example.text.Text.crlf(\"  GET / HTTP/1.1\\r    folded\\n \\r\\n\")",
            example("src/main/java/com/example/text/Text.java"),
            example("src/main/java/com/example/text/CrlfFormat.java"),
            example("app/Request.java"));
    String services = "META-INF/services/io.github.rodata.LiteralFormat";
    entries.put(services, Files.readAllBytes(EXAMPLE.resolve("src/main/resources/" + services)));
    assertThat(classText(rewrite(entries, Options.defaults()))).contains("crlf");

    Path format = Jars.unpack(folder.resolve("format"), entries);
    entries.keySet().removeIf(name -> name.startsWith("com/") || name.equals(services));
    Path output = rewrite(entries, Options.builder().formats(List.of(format)).build());
    try (URLClassLoader loader = open(output, null)) {
      assertThat(values(loader).get()[0]).isSameAs(request);
    }
    assertThat(Jdk.current().java("-cp", output, "Request").succeeded())
        .isEqualTo("GET /index.html HTTP/1.1\r\nHost: example.com\r\n\r\n");
    assertThat(Rodata.verify(input(), output).passed()).isFalse();
  }

  private static String everySize() {
    List<String> calls = new ArrayList<>();
    for (int size : SIZES) {
      byte[] bytes = random(size);
      calls.add("hex(\"%s\")".formatted(HexFormat.ofDelimiter(" ").formatHex(bytes)));
      calls.add("readOnly(base64(\"%s\"))".formatted(Base64.getEncoder().encodeToString(bytes)));
    }
    byte[] large = random(9000);
    calls.add("utf8(\"%s\")".formatted(PROSE));
    calls.add("\"%s\".getBytes(UTF_16)".formatted(PROSE));
    calls.add("HexFormat.of().parseHex(\"%s\")".formatted(HexFormat.of().formatHex(large)));
    calls.add(
        "Base64.getUrlDecoder()\n.decode(\"%s\")"
            .formatted(Base64.getUrlEncoder().encodeToString(large)));
    calls.add("hashCode() == 0 ? hex(\"01\") : hex(\"01\")");
    return String.join(",\n", calls);
  }

  private static Map<String, byte[]> supplierOf(String expressions, String... otherSources) {
    List<String> sources = new ArrayList<>(List.of(otherSources));
    sources.add(
        """
        package p;
        import static io.github.rodata.Literals.*;
        import static java.nio.charset.StandardCharsets.*;
        import java.util.*;
        public class Values implements java.util.function.Supplier<Object[]> {
          public Object[] get() { return new Object[] {
        %s
        }; } }
        """
            .formatted(expressions));
    return new TreeMap<>(Javac.compile(sources.toArray(String[]::new)));
  }

  /** Does to a value all that a caller can. */
  private static void spoil(Object value) {
    if (value instanceof ByteBuffer buffer) {
      assertThat(buffer.isReadOnly()).isTrue();
      assertThat(buffer.order()).isEqualTo(ByteOrder.BIG_ENDIAN);
      assertThat(buffer.remaining()).isEqualTo(buffer.capacity());
      buffer.position(buffer.limit());
    } else {
      Arrays.fill((byte[]) value, (byte) 0x55);
    }
  }

  private Path rewrite(Map<String, byte[]> entries, Options options) {
    Path output = folder.resolve("out.jar");
    Rodata.rewrite(Jars.write(input(), entries), output, options);
    assertThat(Rodata.verify(input(), output, options).problems()).isEmpty();
    return output;
  }

  private Path input() {
    return folder.resolve("in.jar");
  }

  private static Options at(int threshold) {
    return Options.builder().threshold(Threshold.of(threshold)).build();
  }

  private static URLClassLoader open(Path jar, ClassLoader parent) throws IOException {
    return new URLClassLoader(new URL[] {jar.toUri().toURL()}, parent);
  }

  @SuppressWarnings("unchecked")
  private static Supplier<Object[]> values(ClassLoader loader) throws Exception {
    return (Supplier<Object[]>) loader.loadClass("p.Values").getConstructor().newInstance();
  }

  private static String classText(Path jar) {
    return new String(Jars.read(jar).get("p/Values.class"), ISO_8859_1);
  }

  private static List<String> calls(Path jar) {
    return Found.parse(Jars.read(jar).get("p/Values.class"), 0).methods.stream()
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .flatMap(node -> node instanceof MethodInsnNode call ? Stream.of(call) : Stream.of())
        .filter(call -> !call.owner.contains("$Rodata$"))
        .map(call -> call.name)
        .toList();
  }

  private static long size(Path jar) {
    return Jars.read(jar).values().stream().mapToLong(bytes -> bytes.length).sum();
  }

  private static String example(String file) throws IOException {
    return Files.readString(EXAMPLE.resolve(file));
  }

  private static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }
}
