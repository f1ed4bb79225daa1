package io.github.rodata.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that has ended. */
public record Run(List<String> command, int exit, String out, String err) {
  /** Runs a command, whose words are the arguments as text. */
  public static Run of(Object... command) {
    return of(new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList()));
  }

  /** Runs a process to its end, and fails if it hangs. */
  public static Run of(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("run", ".out");
      Path err = Files.createTempFile("run", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
          throw new AssertionError("hung: " + builder.command());
        }
        return new Run(builder.command(), process.exitValue(), read(out), read(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted: " + builder.command(), e);
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** Returns standard output, and fails with all that was printed unless the exit status is 0. */
  public String succeeded() {
    if (exit != 0) {
      throw new AssertionError(command + " exited with " + exit + "\n" + out + err);
    }
    return out;
  }
}
