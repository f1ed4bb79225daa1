package io.github.rodata.emitter.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the text files that ship in the emitter's jar. */
public final class Shipped {
  private static final String ROOT = "/io/github/rodata/emitter/";

  private Shipped() {}

  public static String version() {
    return text("version.txt").strip();
  }

  /** Returns a file by its path from the API's package. */
  public static String text(String path) {
    try (InputStream in = requireNonNull(Shipped.class.getResourceAsStream(ROOT + path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
