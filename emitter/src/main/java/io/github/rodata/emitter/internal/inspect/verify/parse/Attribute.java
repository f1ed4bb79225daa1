package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;

/**
 * An attribute other than {@code CodeAttribute}.
 *
 * @param content its numbers, constants and tables, in order; or its bytes in hex, if it is unknown
 *     or does not follow its grammar
 */
public record Attribute(String name, List<?> content) {
  /** Returns whether it lists nothing, and means the same as no attribute. */
  public boolean isVacuous() {
    return switch (name) {
      case "Exceptions", "InnerClasses", "MethodParameters", "NestMembers" -> isEmpty(content);
      default -> name.endsWith("Annotations") && isEmpty(content);
    };
  }

  /** Returns whether it is a table, of tables or not, with no item. */
  public boolean isEmptyTable() {
    return !content.isEmpty() && isEmpty(content);
  }

  private static boolean isEmpty(List<?> table) {
    return table.stream().allMatch(item -> item instanceof List<?> inner && isEmpty(inner));
  }

  @Override
  public String toString() {
    return name + " " + content;
  }
}
