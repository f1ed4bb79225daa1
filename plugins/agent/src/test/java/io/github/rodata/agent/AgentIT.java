package io.github.rodata.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.agent.programs.UseAsm;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules, with plain ASM as the host. */
class AgentIT {
  private static final String ASM = Jvm.jars("asm");
  private static final String SPLIT = "rodata: fitted Made: split start";

  private static Run run(Jvm jvm, String... uses) {
    Run run =
        jvm.run(ASM, Stream.concat(Stream.of(UseAsm.class.getName()), Stream.of(uses)).toArray());
    run.succeeded();
    return run;
  }

  @Test
  @Tag("A2")
  void aClassThatFitsKeepsItsBytes() {
    Run run = run(Jvm.AGENT, "fitting");
    assertThat(run.out()).matches("\\d+\\s*").isEqualTo(run(Jvm.PLAIN, "fitting").out());
    assertThat(run.err()).isEmpty();
  }

  @Test
  @Tag("A3")
  @Tag("A6")
  void methodsAndStringsOfAnySizeAreWrittenWithALineEach() {
    Run run = run(Jvm.AGENT, "longMethod", "constants", "attribute", "copiedClass");
    assertThat(run.out().lines())
        .containsExactly("12000 true", "true", "12000 the text", "5 the text");
    assertThat(run.err().lines())
        .containsExactly(
            SPLIT,
            "rodata: fitted Made: cut long strings into parts",
            SPLIT,
            "rodata: fitted Made: split more");
  }

  @Test
  @Tag("A4")
  void whatCannotFitGetsALineAndTheHostsOwnError() {
    String[] uses = {"fullPool", "longStringInFullPool", "indexGivenOut"};
    Run run = run(Jvm.AGENT, uses);
    assertThat(run.out()).isEqualTo(run(Jvm.PLAIN, uses).out());
    assertThat(run.out().lines()).hasSize(3).allMatch(line -> line.contains("too large"));
    assertThat(run.err().lines())
        .allMatch(line -> line.startsWith("rodata: cannot fit Made"))
        .satisfiesExactly(
            line -> assertThat(line).contains("too many constants"),
            line -> assertThat(line).contains("too many constants"),
            line -> assertThat(line).contains("an attribute may hold indexes"));
  }

  @Test
  @Tag("A5")
  void methodLimitSplitsWhatWouldHaveFitted() {
    assertThat(run(Jvm.AGENT, "mediumMethod").out()).contains("3000 whole");
    Run run = run(Jvm.with(Jvm.FLAG + "=method-limit=8000", Jvm.FLAG), "mediumMethod");
    assertThat(run.out()).contains("3000 split");
    assertThat(run.err().lines()).containsExactly(SPLIT);
  }

  @Test
  @Tag("A6")
  void aBadOptionIsNamedAndStopsNothing() {
    Run run = run(Jvm.with(Jvm.FLAG + "=method-limit=\n0"), "longMethod");
    assertThat(run.err().lines())
        .containsExactly(
            "rodata: the agent ignores 'method-limit=?0': its only option is like method-limit=8000",
            SPLIT);
  }

  @Test
  @Tag("A6")
  void anOldJavaIsToldAndGoesOn() {
    Run run =
        Jdk.of(8)
            .java(Jvm.FLAG, "-cp", Jvm.jars("clojure|spec|core.specs"), "clojure.main", "-e", "42");
    assertThat(run.succeeded()).contains("42");
    assertThat(run.err()).startsWith("rodata: the agent is off, since it needs Java 17");
  }

  @Test
  @Tag("A1")
  @Tag("A7")
  void anIsolatedHostIsRescuedAndThenUnloaded() {
    assertThat(run(Jvm.AGENT, "isolated").out().lines())
        .containsExactly("12000 true", "dropped", "unloaded");
  }

  @Test
  @Tag("A7")
  void itsJarHasNothingThatAHostCouldAskFor() throws IOException {
    assertThat(Jars.read(Jvm.JAR).keySet())
        .filteredOn(name -> !name.endsWith("/"))
        .allMatch(
            name ->
                name.matches("io/github/rodata/agent/.*|META-INF/(MANIFEST.MF|third-party/.*)"));
  }

  @Test
  @Tag("A1")
  void asmMayBeANamedModule() {
    Jvm jvm = Jvm.with(Jvm.FLAG, "-p", ASM, "--add-modules=org.objectweb.asm.tree");
    assertThat(jvm.run("", UseAsm.class.getName(), "attribute").succeeded())
        .contains("12000 the text");
  }

  static List<Jdk> jdks() {
    return Jdk.each();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void eachJdkPrintsNothingOfItsOwn(Jdk jdk) {
    Run run =
        jdk.java(
            Jvm.FLAG, "-cp", Jdk.path(Jvm.PROGRAMS, ASM), UseAsm.class.getName(), "longMethod");
    assertThat(run.succeeded()).contains("12000 true");
    assertThat(run.err().lines()).containsExactly(SPLIT);
  }

  /** These have class files of Java 1.2, and the first has short names for its fields. */
  @ParameterizedTest
  @ValueSource(strings = {"5.0.4", "6.0", "7.0"})
  @Exhaustive
  void anOldAsmIsRescued(String version) {
    String asm = Jvm.resolve("org.ow2.asm:asm-tree:" + version);
    assertThat(
            Jvm.with(Jvm.FLAG, "-Dversion=52")
                .run(asm, UseAsm.class.getName(), "longMethod")
                .succeeded())
        .contains("12000 true");
  }
}
