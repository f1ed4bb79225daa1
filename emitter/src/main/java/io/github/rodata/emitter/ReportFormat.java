package io.github.rodata.emitter;

/** The forms that an {@link Analysis} can take. */
public enum ReportFormat {
  /** For a terminal or a build log. */
  TEXT,
  /** Versioned JSON. */
  JSON,
  /** One self-contained page with charts. */
  HTML;

  /**
   * Reads the name that the command line uses, in any case.
   *
   * @throws IllegalArgumentException with the valid names, if {@code name} is not one
   */
  public static ReportFormat parse(String name) {
    return Names.parse("format", values(), name);
  }

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
