package io.github.rodata.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compilers that read the agent's output again, to copy code from it. */
@Exhaustive
class InliningIT {
  @TempDir Path work;

  private Run compile(Language language, Jvm jvm, String shape, String... options)
      throws IOException {
    List<Path> sources = List.of(Shape.of("inlining/" + shape).writeTo(work));
    return language.compile(jvm, sources, work.resolve("out"), "", options);
  }

  @Test
  void anInlineFunctionOfKotlinIsRefused() throws IOException {
    Run run = compile(Language.KOTLIN, Jvm.AGENT, "Public.kt");
    assertThat(run.exit()).isNotZero();
    assertThat(run.err()).contains("Method too large: PublicKt.steps");
    assertThat(Jvm.lines(run))
        .singleElement()
        .asString()
        .contains("gets copied into other classes");
  }

  @Test
  void soIsAnObjectInAPrivateOne() throws IOException {
    Run run = compile(Language.KOTLIN, Jvm.AGENT, "Private.kt");
    assertThat(Jvm.lines(run))
        .singleElement()
        .asString()
        .contains("gets copied into other classes");
    assertThat(run.exit()).isNotZero();
  }

  @Test
  void scalaInlinesFromARescuedClassWhatItMay() throws IOException {
    Run callee = compile(Language.SCALA_2, Jvm.AGENT, "Callee.scala");
    assertThat(Jvm.lines(callee)).containsExactly("rodata: fitted Callee$: split large");
    compile(Language.SCALA_2, Jvm.PLAIN, "Caller.scala", "-opt:inline:Callee*").succeeded();

    assertThat(Files.readString(work.resolve("out/Caller$.class"), ISO_8859_1))
        .contains("large")
        .doesNotContain("small");
    assertThat(Language.SCALA_2.start(work.resolve("out"), "", List.of("Caller")))
        .containsExactly("Caller 4500");
  }
}
