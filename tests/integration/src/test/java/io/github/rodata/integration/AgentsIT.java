package io.github.rodata.integration;

import static io.github.rodata.integration.Sample.assertPrinted;
import static io.github.rodata.integration.Sample.assertTextLeft;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;

/** Rewritten classes meet the tools that change classes while a program runs. */
class AgentsIT extends InWorkspace {
  /** Long enough for the default threshold to move it. */
  private static final String LARGE = "lorem ipsum dolor ".repeat(3_000);

  private static final Map<String, byte[]> SAMPLE =
      Javac.compile(Sample.source("app", "Main", "main"));

  /** A transformer runs while classes load, so a holder that it needed would load itself. */
  @Test
  void anAgentWithALargeLiteralStillStarts() {
    String source =
        """
        package agent;
        import java.lang.instrument.*;
        public class Agent implements ClassFileTransformer {
          static String skipped() { return "%s"; }

          public byte[] transform(ClassLoader loader, String name, Class<?> old,
              java.security.ProtectionDomain domain, byte[] bytes) {
            return skipped().contains(name) ? bytes : null;
          }

          public static void premain(String options, Instrumentation instrumentation) {
            instrumentation.addTransformer(new Agent());
            System.out.println(skipped().length());
          }
        }
        """;
    Path agent =
        workspace.jar(
            "agent.jar", Javac.compile(source.formatted(LARGE)), "Premain-Class: agent.Agent");
    Path output = workspace.newFolder().resolve("agent.jar");
    Report report = Rodata.rewrite(agent, output, Options.defaults());
    Path app = workspace.rewrite(workspace.jar("app.jar", SAMPLE), Setting.at(100));

    assertThat(
            Jdk.current().java("-javaagent:" + output, "-cp", app, "app.Main").succeeded().lines())
        .containsExactly("" + LARGE.length(), Sample.output("main"));
    assertThat(report.summary()).contains("stayed");
  }

  /** The weaver works from a copy of the aspect that ajc keeps as offsets into its class file. */
  @Test
  void anAspectThatAjcBuiltIsStillWovenIntoRewrittenClasses() throws IOException {
    String source =
        """
        package aspects;
        import org.aspectj.lang.*;
        import org.aspectj.lang.annotation.*;
        @Aspect
        public class Longer {
          @Around("execution(String app.App.text())")
          public Object append(ProceedingJoinPoint point) throws Throwable {
            return ((String) point.proceed()).concat("%s");
          }
        }
        """;
    String app =
        """
        package app;
        public class App {
          static String text() { return "!%s"; }
          public static void main(String[] args) { System.out.print(text().length()); }
        }
        """;
    Path folder = workspace.newFolder();
    Path file = Files.writeString(folder.resolve("Longer.java"), source.formatted(LARGE));
    Path aspects = folder.resolve("aspects.jar");
    Path weaver = Build.jar("aspectjweaver");
    Jdk jdk = Jdk.current();
    jdk.java(
            "-cp",
            Build.jar("aspectjtools"),
            "org.aspectj.tools.ajc.Main",
            "-17",
            "-Xlint:ignore",
            "-cp",
            weaver,
            "-outxml",
            "-outjar",
            aspects,
            file)
        .succeeded();
    Map<String, byte[]> entries = new TreeMap<>(Jars.read(aspects));
    entries.putAll(Javac.compile(app.formatted(LARGE)));
    Path rewritten = workspace.rewrite(workspace.jar("all.jar", entries), Options.defaults());

    String opens = "--add-opens=java.base/java.lang=ALL-UNNAMED";
    assertThat(jdk.java("-javaagent:" + weaver, opens, "-cp", rewritten, "app.App").succeeded())
        .isEqualTo("" + (1 + 2 * LARGE.length()));
  }

  @Test
  void aspectJFindsNoJoinPointInGeneratedCodeOrInALoad() throws IOException {
    String aspect =
        """
        package app;
        import org.aspectj.lang.annotation.*;
        @Aspect
        public class Count {
          static int seen;
          @Before("(execution(* app..*(..)) || call(* app..*(..)) || get(* app..*)) && !within(app.Count)")
          public void before() { seen += "%s".length(); }
        }
        """;
    String app =
        """
        package app;
        public class App {
          static String text() { return "!%s"; }
          public static void main(String[] args) { System.out.print(text().length() + " " + Count.seen); }
        }
        """;
    String weaving =
        "<aspectj><aspects><aspect name='app.Count'/></aspects>"
            + "<weaver options='-Xlint:ignore'><include within='app..*'/></weaver></aspectj>";
    Path weaver = Build.jar("aspectjweaver");
    Map<String, byte[]> entries =
        Javac.compile(
            List.of("-cp", weaver.toString()), aspect.formatted(LARGE), app.formatted(LARGE));
    entries.put("META-INF/aop.xml", weaving.getBytes(UTF_8));
    Path jar = workspace.jar("counted.jar", entries);

    String opens = "--add-opens=java.base/java.lang=ALL-UNNAMED";
    for (Path each : List.of(jar, workspace.rewrite(jar, Options.defaults()))) {
      assertThat(
              Jdk.current().java("-javaagent:" + weaver, opens, "-cp", each, "app.App").succeeded())
          .isEqualTo((LARGE.length() + 1) + " " + 4 * LARGE.length());
    }
  }

  @Test
  void hotSwapIsRefusedOnlyWhereTheRewriteAddedAnInitializer() {
    String plain =
        """
        public class Target {
          private static final String FIELD = "%1$s";
          public static String text() { return "%%s" + FIELD.length() + "!%1$s".length(); }
        }
        """
            .formatted(LARGE);
    String initialized = plain.replace("private", "static Object lock = new Object(); private");
    String swapped = "new" + LARGE.length() + (LARGE.length() + 1);
    Options keep = Options.builder().constants(Constants.KEEP).build();

    assertThat(hotSwap(plain, Options.defaults())).contains("attempted to delete a method");
    assertThat(hotSwap(plain, keep)).isEqualTo(swapped);
    assertThat(hotSwap(initialized, Options.defaults())).isEqualTo(swapped);
  }

  /** Replaces a rewritten class with one that is fresh from javac, as a debugger does. */
  private String hotSwap(String target, Options options) {
    String debugger =
        """
        import java.lang.instrument.*;
        import java.nio.file.*;
        public class Debugger {
          static Instrumentation instrumentation;

          public static void premain(String options, Instrumentation given) {
            instrumentation = given;
          }

          public static void main(String[] args) throws Exception {
            Class<?> type = Class.forName("Target");
            try {
              byte[] edited = Files.readAllBytes(Path.of(args[0], "Target.class"));
              instrumentation.redefineClasses(new ClassDefinition(type, edited));
              System.out.print(type.getMethod("text").invoke(null));
            } catch (UnsupportedOperationException e) {
              System.out.print(e.getMessage());
            }
          }
        }
        """;
    String[] manifest = {"Premain-Class: Debugger", "Can-Redefine-Classes: true"};
    Path agent = workspace.jar("debugger.jar", Javac.compile(debugger), manifest);
    Path jar = workspace.jar("app.jar", Javac.compile(target.formatted("old")));
    Path edited = Jars.unpack(workspace.newFolder(), Javac.compile(target.formatted("new")));
    return Jdk.current()
        .java("-javaagent:" + agent, "-cp", workspace.rewrite(jar, options), "Debugger", edited)
        .succeeded();
  }

  @Test
  void jacocosDataMatchesTheRewrittenClassesAndNotTheOriginal() throws IOException {
    Path original = workspace.jar("app.jar", SAMPLE);
    Path rewritten = workspace.rewrite(original, Setting.at(100));
    assertTextLeft(Jars.read(rewritten).get("app/Main.class"));
    Path data = workspace.newFolder().resolve("jacoco.exec");
    String agent = "-javaagent:" + Build.jar("org.jacoco.agent-runtime") + "=destfile=" + data;
    assertPrinted(Jdk.current().java(agent, "-cp", rewritten, "app.Main"), "main");

    assertThat(coverage(data, original)).singleElement().matches(IClassCoverage::isNoMatch);
    assertThat(coverage(data, rewritten))
        .as("the generated classes are left out")
        .singleElement()
        .matches(main -> !main.isNoMatch() && main.getLineCounter().getCoveredCount() > 3);
  }

  static Collection<IClassCoverage> coverage(Path data, Path jar) throws IOException {
    ExecFileLoader loader = new ExecFileLoader();
    loader.load(data.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), coverage).analyzeAll(jar.toFile());
    return coverage.getClasses().stream().filter(IClassCoverage::containsCode).toList();
  }
}
