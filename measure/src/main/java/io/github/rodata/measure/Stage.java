package io.github.rodata.measure;

import java.util.List;

/**
 * Work that ends in a reading.
 *
 * @param classes the binary names of the classes to initialize first
 * @param command a main class and its arguments, or nothing
 */
public record Stage(List<String> classes, List<String> command) {
  public static Stage initialize(List<String> classes) {
    return new Stage(classes, List.of());
  }
}
