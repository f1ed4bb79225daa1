package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.Rodata;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the text files that ship in the emitter's jar. */
public final class Resources {
  private Resources() {}

  /** Returns a file by its path from the emitter's root package. */
  public static String text(String path) {
    try (InputStream in = requireNonNull(Rodata.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
