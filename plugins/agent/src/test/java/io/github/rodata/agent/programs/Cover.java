package io.github.rodata.agent.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;

/** JaCoCo's offline instrumentation. */
public final class Cover {
  private Cover() {}

  /** Takes a jar, and where its instrumented copy goes. */
  public static void main(String[] jars) throws IOException {
    try (var in = Files.newInputStream(Path.of(jars[0]));
        var out = Files.newOutputStream(Path.of(jars[1]))) {
      new Instrumenter(new OfflineInstrumentationAccessGenerator()).instrumentAll(in, out, jars[0]);
    }
  }
}
