package io.github.rodata.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.groovy.control.CompilationUnit;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.junit.jupiter.api.Test;

/**
 * The output of other compilers runs the same with every literal moved. In each source, a literal
 * that starts with {@code MOVES} must leave its class.
 */
class LanguagesIT extends InWorkspace {
  private static final String MOVES = "MOVES";

  @Test
  void kotlinInlinesFromARewrittenLibrary() {
    Path stdlib = Build.jar("kotlin-stdlib");
    Path runtime = Build.product("runtime", "rodata-runtime");
    Path library = kotlinc(Jdk.path(stdlib, runtime), "Library.kt", "Bytes.kt");
    Path rewritten = workspace.rewrite(library, Setting.at(0));
    assertThat(classText(rewritten)).doesNotContain(MOVES, "F01DED", "F0 1D ED");

    // An inlined copy must not depend on one build's holders.
    Path app = kotlinc(Jdk.path(stdlib, rewritten), "Application.kt");
    assertThat(classText(app)).doesNotContain("$Rodata$");
    String expected = run("app.ApplicationKt", app, library, stdlib, runtime);
    assertThat(expected).contains("an object in an inline function, 1", "true", "[-16, 29, -19]");

    Path smallStdlib = workspace.rewrite(stdlib, Setting.at(0));
    for (Setting setting : Setting.storages(0)) {
      Path[] both = {workspace.rewrite(app, setting), workspace.rewrite(library, setting)};
      assertThat(run("app.ApplicationKt", both[0], both[1], smallStdlib)).isEqualTo(expected);
    }
  }

  @Test
  void onlyTheInlineCodeOfAKotlinFileStaysWhole() {
    Path stdlib = Build.jar("kotlin-stdlib");
    Path split = workspace.split(stdlib, 100);
    // Nearly all of this file is inline, and joinTo is not.
    assertThat(classText(split))
        .contains("lambda$joinTo$rodata$")
        .doesNotContain("lambda$maxByOrNull$rodata$");
  }

  @Test
  void scalaInlinesFromARewrittenLibrary() {
    Path stdlib = Build.jar("scala-library");
    Path smallStdlib = workspace.rewrite(stdlib, Setting.at(0));
    Path library = scalac(stdlib.toString(), "Library.scala");
    Path application = scalac(Jdk.path(stdlib, library), "Application.scala");
    String expected = run("app.Application", application, library, stdlib);
    assertThat(expected).contains("an inline method, 1", "true");
    assertThat(
            run("app.Application", application, splitIfLong(library), workspace.split(stdlib, 200)))
        .isEqualTo(expected);

    for (Setting setting : Setting.storages(0)) {
      Path rewritten = workspace.rewrite(library, setting);
      assertThat(classText(rewritten)).doesNotContain(MOVES);
      Path app = scalac(Jdk.path(smallStdlib, rewritten), "Application.scala");
      assertThat(classText(app)).as("inlined").doesNotContain("\0\7inlined");
      assertThat(run("app.Application", app, rewritten, smallStdlib)).isEqualTo(expected);

      // The inlined code names the holders of the very build that it was compiled against.
      String original = Jdk.path(app, library, smallStdlib);
      assertThat(Jdk.current().java("-cp", original, "app.Application").err())
          .contains("NoClassDefFoundError: lib/$Rodata$");
    }
  }

  @Test
  void groovyRuns() {
    Path classes = workspace.newFolder();
    CompilerConfiguration configuration = new CompilerConfiguration();
    configuration.setTargetDirectory(classes.toFile());
    CompilationUnit unit = new CompilationUnit(configuration);
    unit.addSource(Build.source("Program.groovy").toFile());
    unit.compile();
    assertRunsTheSame("app.Program", pack(classes), Build.jars("groovy"));
  }

  @Test
  void clojureRunsWithoutCompilingAgain() throws IOException {
    List<Path> clojure = Build.jars("clojure", "spec.alpha", "core.specs.alpha");
    Path classes = workspace.newFolder();
    Path source = Files.createDirectory(classes.resolve("app")).resolve("program.clj");
    Files.copy(Build.source("clojure/app/program.clj"), source);
    // A zip's times are too coarse to order files that were written together.
    Files.setLastModifiedTime(source, FileTime.fromMillis(1_600_000_000_000L));
    String path = Jdk.path(classes, Build.path(clojure));
    String target = "-Dclojure.compile.path=" + classes;
    assertThat(
            Jdk.current()
                .java(target, "-cp", path, "clojure.lang.Compile", "app.program")
                .succeeded())
        .contains("compiling");
    assertThat(assertRunsTheSame("app.program", pack(classes), clojure))
        .doesNotContain("compiling");
  }

  @Test
  void byteBuddyCopiesAdviceWhereNoHolderCanBeSeen() {
    String program =
        """
        package app;
        import net.bytebuddy.ByteBuddy;
        import net.bytebuddy.asm.Advice;
        import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
        import net.bytebuddy.matcher.ElementMatchers;
        public class Agent {
          private static final String ON_EXIT = "a constant of the advice";

          @Advice.OnMethodEnter
          static void enter() { System.out.println("a literal of the advice"); }

          @Advice.OnMethodExit
          static void exit() { System.out.println(ON_EXIT); }

          public static void main(String[] args) throws Exception {
            Class<?> isolated =
                new ByteBuddy()
                    .redefine(other.Target.class)
                    .visit(Advice.to(Agent.class).on(ElementMatchers.named("run")))
                    .make()
                    .load(null, ClassLoadingStrategy.Default.WRAPPER)
                    .getLoaded();
            ((Runnable) isolated.getConstructor().newInstance()).run();
            Caller.report();
          }
        }
        class Caller {
          static void report() { System.out.println("MOVES: not advice"); }
        }
        """;
    String target =
        "package other;\npublic class Target implements Runnable { public void run() {} }";
    Path jar = workspace.jar("agent.jar", Javac.compile(program, target));
    assertThat(assertRunsTheSame("app.Agent", jar, Build.jars("byte-buddy")))
        .contains("a literal of the advice", "a constant of the advice");
  }

  /** Rewrites a program and the first jar of its runtime, and returns what it prints. */
  private String assertRunsTheSame(String main, Path jar, List<Path> runtime) {
    String expected = run(main, jar, Build.path(runtime));
    assertThat(expected).contains(MOVES).doesNotContain("false");
    List<Path> rewrittenRuntime = new ArrayList<>(runtime);
    rewrittenRuntime.set(0, workspace.rewrite(runtime.get(0), Setting.at(Exhaustive.ON ? 0 : 100)));
    for (Setting setting : Setting.storages(0)) {
      Path rewritten = workspace.rewrite(jar, setting);
      assertThat(classText(rewritten)).doesNotContain(MOVES);
      assertThat(run(main, rewritten, Build.path(rewrittenRuntime))).isEqualTo(expected);
    }
    rewrittenRuntime.set(0, workspace.split(runtime.get(0), Exhaustive.ON ? 200 : 1000));
    assertThat(run(main, splitIfLong(jar), Build.path(rewrittenRuntime))).isEqualTo(expected);
    return expected;
  }

  /** A small program may have no method to split. */
  private Path splitIfLong(Path jar) {
    Path output = workspace.newFolder().resolve("split.jar");
    Rodata.rewrite(jar, output, Options.builder().methodLimit(64).build());
    assertThat(Rodata.verify(jar, output).problems()).isEmpty();
    return output;
  }

  private Path kotlinc(String classPath, String... sources) {
    return new Compilers(workspace)
        .kotlinc(classPath, Stream.of(sources).map(Build::source).toArray(Path[]::new));
  }

  /** With these options scalac fails if it cannot read ScalaInlineInfo, or cannot inline. */
  private Path scalac(String classPath, String source) {
    return new Compilers(workspace)
        .scalac(classPath, Build.source(source), "-opt:inline:lib.**,scala.**", "-Wopt", "-Werror");
  }

  /** Packs a folder, keeping its files' times. */
  private Path pack(Path classes) {
    Path jar = workspace.newFolder().resolve("classes.jar");
    Workspace.tool("jar", "-cf", jar, "-C", classes, ".");
    return jar;
  }

  private static String run(String main, Object... classPath) {
    return Jdk.current().java("-cp", Jdk.path(classPath), main).succeeded();
  }

  /** Returns the bytes of all the classes that are not generated, as text to search. */
  private static String classText(Path jar) {
    StringBuilder text = new StringBuilder();
    Jars.read(jar)
        .forEach(
            (name, bytes) -> {
              if (name.endsWith(".class") && !name.contains("$Rodata$")) {
                text.append(new String(bytes, ISO_8859_1));
              }
            });
    return text.toString();
  }
}
