package io.github.rodata.emitter.internal.archive.entry;

/**
 * The treatment of a file.
 *
 * @param cause the other file that calls for it, or ""
 */
public record Ruling(Treatment treatment, String cause) {
  public static Ruling of(Treatment treatment) {
    return new Ruling(treatment, "");
  }
}
