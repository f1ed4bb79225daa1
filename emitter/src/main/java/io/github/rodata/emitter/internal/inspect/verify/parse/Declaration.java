package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;

/** The flags and attributes of a class or a member. {@code Synthetic} counts as its flag. */
public record Declaration(int access, List<Attribute> attributes) {
  /** Returns whether all of some flags are set. */
  public boolean is(int flags) {
    return (access & flags) == flags;
  }

  /** Returns the content of an attribute, or nothing if it is absent. */
  public List<?> content(String name) {
    for (Attribute attribute : attributes) {
      if (attribute.name().equals(name)) {
        return attribute.content();
      }
    }
    return List.of();
  }

  /** Returns the items of an attribute that is one table. */
  public List<?> table(String name) {
    List<?> content = content(name);
    return !content.isEmpty() && content.get(0) instanceof List<?> items ? items : List.of();
  }

  /** Returns the descriptors of the annotations that reflection sees, or of the others. */
  public List<String> annotations(boolean visible) {
    return table(visible ? "RuntimeVisibleAnnotations" : "RuntimeInvisibleAnnotations").stream()
        .map(annotation -> (String) ((List<?>) annotation).get(0))
        .toList();
  }

  public Declaration without(String name) {
    return new Declaration(
        access, attributes.stream().filter(a -> !a.name().equals(name)).toList());
  }
}
