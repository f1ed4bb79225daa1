package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The plugin among modules, processors and builds that compile a part at a time. */
class BuildsIT {
  private static final String TEXTS =
      """
      package lib;
      public class Texts {
        static { System.out.print("initialized "); }
        public static final String BIG = "{a*70000}";
        public interface Face { String BIG = "{f*70000}"; }
      }
      """;

  @TempDir Path temp;

  private static String printing(String expression) {
    return """
        package app;
        public class Main {
          public static void main(String[] args) { System.out.print(%s); }
        }
        """
        .formatted(expression);
  }

  private Project textsAndMain(Jdk jdk) {
    return new Project(jdk, temp)
        .source("lib/Texts.java", TEXTS)
        .source("app/Main.java", printing("lib.Texts.BIG"));
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J10")
  void theCommandInTheManualWritesHoldersBesideEachSource(Jdk jdk) {
    Project project =
        new Project(jdk, temp)
            .source("one/A.java", "class A { String text = \"{a*70000}\"; }")
            .source("two/B.java", "class B { String text = \"{a*70000}\"; }");
    Path one = project.sources().resolve("one");
    Path two = project.sources().resolve("two");

    jdk.run(
            "javac",
            "-J-XX:TieredStopAtLevel=1",
            "-XDaccessInternalAPI",
            "-processorpath",
            Project.PLUGIN,
            "-Xplugin:rodata",
            one.resolve("A.java"),
            two.resolve("B.java"))
        .succeeded();

    String text = "a".repeat(70_000);
    assertThat(emitted("A", text).keySet()).map(one::resolve).allMatch(Files::isRegularFile);
    assertThat(emitted("B", text).keySet()).map(two::resolve).allMatch(Files::isRegularFile);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J10")
  void aSiteIsOneCallOfTheEmittersHolder(Jdk jdk) {
    Project project = new Project(jdk, temp).source("app/Main.java", printing("\"{a*70000}\""));
    Map<String, byte[]> classes = project.compile().classes();
    ClassNode main = new ClassNode();
    new ClassReader(classes.remove("app/Main.class")).accept(main, ClassReader.SKIP_DEBUG);

    SemanticsIT.assertSameFiles(classes, emitted("app/Main", "a".repeat(70_000)));
    var code = main.methods.get(1).instructions;
    assertThat(code)
        .extracting(instruction -> instruction.getOpcode())
        .containsExactly(
            Opcodes.GETSTATIC, Opcodes.INVOKESTATIC, Opcodes.INVOKEVIRTUAL, Opcodes.RETURN);
    assertThat(project.holders()).containsExactly(((MethodInsnNode) code.get(1)).owner + ".class");
  }

  private static Map<String, byte[]> emitted(String reader, String text) {
    Emitter emitter = new Emitter(Options.defaults());
    emitter.forClass(reader, Opcodes.V17).load(new MethodNode(), text);
    return emitter.files();
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J6")
  void aLaterCompilationReadsTheFieldWithOrWithoutThePlugin(Jdk jdk) {
    Project project = textsAndMain(jdk).compile();
    assertThat(project.run("app.Main")).isEqualTo("{a*70000}");
    String later = printing("lib.Texts.Face.BIG + (lib.Texts.BIG == \"a\".repeat(70000).intern())");

    project.source("app/Main.java", later).javac().succeeded();
    byte[] withoutPlugin = project.classes().get("app/Main.class");
    project.source("app/Main.java", later).compile();

    assertThat(project.classes().get("app/Main.class")).isEqualTo(withoutPlugin);
    assertThat(project.run("app.Main")).isEqualTo("initialized {f*70000}true");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J11")
  void recompilingRestoresLostAndDamagedHolders(Jdk jdk) throws IOException {
    Project project = textsAndMain(jdk).compile();
    Map<String, byte[]> clean = project.classes();
    for (String path : clean.keySet()) {
      if (path.startsWith("app/$Rodata$")) {
        Files.delete(project.out().resolve(path));
      } else if (path.startsWith("lib/$Rodata$")) {
        Files.write(project.out().resolve(path), new byte[] {1});
      }
    }

    SemanticsIT.assertSameFiles(textsAndMain(jdk).compile().classes(), clean);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J11")
  void aChangedTextLeavesTheHolderThatOthersRead(Jdk jdk) {
    Project project =
        new Project(jdk, temp)
            .source("app/A.java", "package app; class A { static String s = \"{a*70000}\"; }")
            .source("app/Main.java", printing("A.s + \"-\".trim() + \"{a*70000}\""))
            .compile();
    assertThat(project.holders()).hasSize(2);

    project.source("app/A.java", "package app; class A { static String s = \"{b*70000}\"; }");

    assertThat(project.compile().run("app.Main")).isEqualTo("{b*70000}-{a*70000}");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J11")
  void aReaderStillNamesTheClassOfTheConstant(Jdk jdk) {
    Map<String, byte[]> classes =
        textsAndMain(jdk)
            .source("app/B.java", "package app; class B { String s = \"!\" + lib.Texts.BIG; }")
            .source("app/C.java", "package app; class C { static final String S = lib.Texts.BIG; }")
            .compile()
            .classes();

    for (String reader : new String[] {"app/Main.class", "app/B.class", "app/C.class"}) {
      assertThat(new String(classes.get(reader), ISO_8859_1)).as(reader).contains("lib/Texts");
    }
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J10")
  void eachModuleGetsItsOwnHolders(Jdk jdk) {
    Project project =
        new Project(jdk, temp)
            .source("lib/module-info.java", "module lib { exports lib; }")
            .source("lib/lib/Texts.java", TEXTS)
            .source("app/module-info.java", "module app { requires lib; }")
            .source("app/app/Main.java", printing("lib.Texts.BIG"));

    project.compile("--module-source-path", project.sources());

    String printed = jdk.java("-p", project.out(), "-m", "app/app.Main").succeeded();
    assertThat(Project.abbreviate(printed)).isEqualTo("{a*70000}");
    assertThat(project.holders()).allMatch(path -> path.matches("app/app/.*|lib/lib/.*"));
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J10")
  void oneModuleWithThePluginOnTheProcessorModulePath(Jdk jdk) {
    Project project = textsAndMain(jdk).source("module-info.java", "module app {}");

    project
        .javac("-XDaccessInternalAPI", "--processor-module-path", Project.PLUGIN, "-Xplugin:rodata")
        .succeeded();

    String printed = jdk.java("-p", project.out(), "-m", "app/app.Main").succeeded();
    assertThat(Project.abbreviate(printed)).isEqualTo("{a*70000}");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J13")
  void aProcessorSeesTheConstantAndMayGenerateAnother(Jdk jdk) {
    Project processor =
        new Project(jdk, temp.resolve("processor"))
            .source(
                "Copier.java",
                """
                import java.util.Set;
                import javax.annotation.processing.*;
                import javax.lang.model.SourceVersion;
                import javax.lang.model.element.*;

                @SupportedAnnotationTypes("java.lang.Deprecated")
                public class Copier extends AbstractProcessor {
                  public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
                  public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {
                    for (Element field : round.getElementsAnnotatedWith(Deprecated.class)) {
                      try (var out = processingEnv.getFiler().createSourceFile("app.Copy").openWriter()) {
                        out.write("package app; interface Copy { String TEXT = \\"copy of "
                            + ((VariableElement) field).getConstantValue() + "\\"; }");
                      } catch (java.io.IOException e) {
                        throw new AssertionError(e);
                      }
                    }
                    return true;
                  }
                }
                """);
    processor.javac().succeeded();
    Project project =
        new Project(jdk, temp)
            .source("A.java", "class A { @Deprecated static final String S = \"{a*70000}\"; }")
            .source("app/Main.java", printing("Copy.TEXT + '!'"));

    String path = Jdk.path(Project.PLUGIN, processor.out());
    project
        .javac(
            "-XDaccessInternalAPI",
            "-processorpath",
            path,
            "-processor",
            "Copier",
            "-Xplugin:rodata")
        .succeeded();

    assertThat(project.run("app.Main")).isEqualTo("copy of {a*70000}!");
  }

  @Test
  @Tag("J13")
  void theJarBringsNoLibraryUnderItsOwnName() {
    assertThat(Jars.read(Path.of(Project.PLUGIN)).keySet())
        .filteredOn(name -> name.endsWith(".class"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("io/github/rodata/"));
  }
}
