package io.github.rodata.emitter.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the defaults leave alone, or take care over, so that a program behaves as it did. */
class SafeDefaultsTest {
  private static final String TEXT = "lorem ipsum dolor ".repeat(2_000);
  private static final String USE = "static String f() { return \"" + TEXT + "\"; }";

  @TempDir Path folder;

  private static Map<String, byte[]> withManifest(Map<String, byte[]> files, String lines) {
    Map<String, byte[]> jar = new TreeMap<>(files);
    jar.put("META-INF/MANIFEST.MF", ("Manifest-Version: 1.0\n" + lines + "\n").getBytes(UTF_8));
    return jar;
  }

  @Tag("R11")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { %s }                                                       |                        | true
          class A { %s }                                                       | Premain-Class: B        | false
          class A { %s }                                                       | Launcher-Agent-Class: B | false
          class A { public static void premain(String s) {} %s }               |                        | false
          class A extends ClassLoader { %s }                                   |                        | false
          class A extends B { %s } class B extends java.security.SecureClassLoader {} |                 | false
          class B extends ClassLoader { static class A { %s } }                |                        | false
          class A implements java.lang.instrument.ClassFileTransformer { %s }  |                        | false
          class A { %s } class B { Object o = A.f(); } class C implements java.lang.instrument.ClassFileTransformer { Object o = new B(); } | | false
          class A { %s } class C implements java.lang.instrument.ClassFileTransformer {} |              | true
          """)
  void codeThatRunsWhileClassesLoadStays(String source, String manifest, boolean moves) {
    Map<String, byte[]> files =
        withManifest(Javac.compile(source.formatted(USE)), manifest == null ? "A: b" : manifest);

    assertThat(Rewrite.of(files, Options.builder()).reason(TEXT))
        .isEqualTo(moves ? null : Reason.RUNS_WHILE_CLASSES_LOAD);
    assertThat(Rewrite.of(files, Rewrite.above(100)).reason(TEXT)).isNull();
  }

  @Tag("R10")
  @ParameterizedTest
  @CsvSource({
    "7900, false, true",
    "7999, false, false",
    "8000, false, false",
    "8001, false, true",
    "8000, true, true"
  })
  void aHotMethodStaysWithinWhatHotSpotCompiles(int length, boolean runsOnce, boolean moves) {
    Assembly assembly = new Assembly(Opcodes.V17, "A");
    MethodVisitor code =
        assembly.writer.visitMethod(
            Opcodes.ACC_STATIC, runsOnce ? "<clinit>" : "f", "()V", null, null);
    Assembly.nops(code, length - 4);
    code.visitLdcInsn(TEXT);
    code.visitInsn(Opcodes.POP);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);

    Rewrite rewrite = Rewrite.of(assembly.files(), Options.builder());

    assertThat(rewrite.reason(TEXT)).isEqualTo(moves ? null : Reason.METHOD_NOT_COMPILED);
    int after = new ClassFile(rewrite.after().get("A.class")).code().get(0).length();
    assertThat(after > 8_000).isEqualTo(length > 8_000 || runsOnce);
  }

  @Tag("R16")
  @ParameterizedTest
  @CsvSource({
    "lib.Handler, false",
    "lib/Handler.class, false",
    "/lib/words.txt, false",
    "[Llib/Handler;, false",
    "Handler, true",
    "see lib.Handler, true"
  })
  void anArrayWithANameStaysForShading(String element, boolean moves) {
    String words =
        IntStream.range(0, 2_000).mapToObj(i -> "\"word" + i + "\",").collect(Collectors.joining());
    String source = "class A { static Object[] all = {%s new String[] {\"%s\"}}; }";
    Map<String, byte[]> files = Javac.compile(source.formatted(words, element));

    assertThat(Rewrite.of(files, Options.builder()).holds("A", element)).isEqualTo(!moves);
    assertThat(Rewrite.of(files, Rewrite.above(100)).holds("A", element)).isFalse();
  }

  @Tag("R16")
  @Test
  void aLongNameStaysAmongTextsThatMove() {
    String name = "lib." + "LongName".repeat(20);
    String source = "class A { static { System.setProperty(\"%s\", \"%s\"); } }";
    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted(name, TEXT)), Options.builder());

    assertThat(rewrite.reason(name)).isEqualTo(Reason.COULD_BE_NAME);
    assertThat(rewrite.reason(TEXT)).isNull();
  }

  @Tag("F2")
  @ParameterizedTest
  @CsvSource({"'Sealed: true', false", "'\nName: p/\nSealed: true', false", "'Sealed: true', true"})
  void aSealedPackageSharesNoClassWithAnotherJar(String sealing, boolean afterTheRewrite)
      throws Exception {
    Map<String, byte[]> open = Javac.compile("package p;\npublic class X { public " + USE + " }");
    Map<String, byte[]> own = Javac.compile("package p;\npublic class Y { public " + USE + " }");
    Map<String, byte[]> sealed =
        afterTheRewrite
            ? withManifest(Rewrite.of(own, Options.builder()).after(), sealing)
            : Rewrite.of(withManifest(own, sealing), Options.builder()).after();
    URL x =
        Jars.write(folder.resolve("x.jar"), Rewrite.of(open, Options.builder()).after())
            .toUri()
            .toURL();
    URL y = Jars.write(folder.resolve("y.jar"), sealed).toUri().toURL();

    for (URL[] path : new URL[][] {{x, y}, {y, x}}) {
      for (String name : List.of("p.X", "p.Y")) {
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
          assertThat(loader.loadClass(name).getMethod("f").invoke(null)).isSameAs(TEXT.intern());
        }
      }
    }
  }

  @Tag("R1")
  @Test
  void aConcatenationKeepsNoOperandAlive() {
    String source =
        """
        class A {
          static Object f() {
            String s = new String("v");
            var weak = new java.lang.ref.WeakReference<>(s);
            int n = ("%s" + s + 1L + s).length();
            s = null;
            System.gc();
            return weak.get();
          }
        }
        """;
    Rewrite rewrite = Rewrite.of(Javac.compile(source.formatted(TEXT)), Rewrite.above(100));

    assertThat(rewrite.reason(TEXT)).isNull();
    assertThat(rewrite.loader().call("A", "f")).isNull();
  }

  @Tag("R2")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Helper.read()                                              | false
          new Helper().toString()                                    | false
          ((java.util.function.Supplier<?>) Helper::read).get()      | false
          Later.SEEN                                                 | false
          Hook.registered == null ? null : Hook.registered.call()    | false
          Helper.harmless()                                          | true
          """)
  void aSupertypeMayReadAFieldThroughAHelper(String expression, boolean moves) {
    String source =
        """
        class A extends B { private static final String C = "%s"; }
        class B { static final Object SEEN = %s; }
        class Later { static final Object SEEN = Helper.read(); }
        interface Hook { Hook registered = null; Object call(); }
        class Helper {
          static Object harmless() { return new StringBuilder("C and A"); }
          public String toString() { return read(); }
          static String read() {
            try { return (String) A.class.getDeclaredField("C").get(null); } catch (Exception e) { return ""; }
          }
        }
        """;
    Rewrite rewrite =
        Rewrite.of(Javac.compile(source.formatted(TEXT, expression)), Options.builder());

    assertThat(rewrite.reason(TEXT)).isEqualTo(moves ? null : Reason.READ_BEFORE_INITIALIZED);
  }

  @Tag("F1")
  @ParameterizedTest
  @CsvSource({"11, true, true", "11, false, false", "8, true, false", "011, true, false"})
  void aVersionedClassChangesOnlyWhereAllLoadersAgree(
      String version, boolean multiRelease, boolean moves) {
    byte[] bytes = Javac.compile("class A { " + USE + " }").get("A.class");
    Map<String, byte[]> jar =
        withManifest(
            Map.of("META-INF/versions/" + version + "/A.class", bytes),
            "Multi-Release: " + multiRelease);

    assertThat(Rewrite.of(jar, Options.builder()).reason(TEXT))
        .isEqualTo(moves ? null : Reason.NO_PLACE_FOR_HOLDER);
  }

  @Tag("F7")
  @Test
  void bothOfGraalVmsFilesListTheBlobs() {
    Map<String, byte[]> files =
        Rewrite.of(
                Javac.compile("class A { " + USE + " }"),
                Rewrite.above(10).storage(Storage.RESOURCE))
            .after();
    String folderName = "META-INF/native-image/io.github.rodata/rodata/";

    assertThat(new String(files.get(folderName + "reachability-metadata.json"), UTF_8))
        .isEqualTo("{\"resources\":[{\"glob\":\"META-INF/rodata/*\"}]}\n");
    assertThat(files).containsKey(folderName + "resource-config.json");
  }

  @Tag("G8")
  @Test
  void anOutputOnAnotherFileSystemIsReplaced() throws IOException {
    Path in = Jars.write(folder.resolve("in.jar"), Javac.compile("class A { " + USE + " }"));
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("fs.zip"), Map.of("create", "true"))) {
      Path out = Files.writeString(zip.getPath("/out.jar"), "old");

      assertThat(Rodata.rewrite(in, out, Options.defaults()).sizeAfter())
          .isEqualTo(Files.size(out));
    }
  }
}
