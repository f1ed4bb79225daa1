package io.github.rodata.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.OversizedSources;
import java.io.IOException;
import org.junit.jupiter.api.Test;

@Exhaustive
class AgentIT {
  @Test
  void kotlinScalaAndJacocoGetTheAgent() throws IOException {
    BuiltProject project = BuiltProject.named("exhaustive/agent");
    OversizedSources.kotlin(project.directory());
    OversizedSources.scala(project.directory(), 1);
    OversizedSources.tested(project.directory(), "InKotlin", "InScala");
    assertThat(project.mvn("kotlin:compile").out()).contains("Method too large: InKotlin.sum");

    assertThat(project.mvn("test").succeeded()).contains("Tests run: 1, Failures: 0, Errors: 0");
    assertThat(project.file("target/site/jacoco/jacoco.csv"))
        .content()
        .containsPattern(OversizedSources.COVERAGE);
  }
}
