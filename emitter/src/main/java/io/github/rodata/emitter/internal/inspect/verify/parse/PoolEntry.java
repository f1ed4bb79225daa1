package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;

/** What a pool entry means. Two are equal if the JVM cannot tell them apart. */
public sealed interface PoolEntry {
  Tag tag();

  /** A text, or a string, class, method type, module or package with that text. */
  record Named(Tag tag, String text) implements PoolEntry {
    @Override
    public String toString() {
      return tag + " \"" + text + "\"";
    }
  }

  /** A number by its bits, which keep apart what {@code ==} does not: NaNs, and the two zeros. */
  record Numeric(Tag tag, long bits) implements PoolEntry {
    @Override
    public String toString() {
      return tag + (tag == Tag.INTEGER || tag == Tag.LONG ? " " : " with the bits ") + bits;
    }
  }

  /** The name and descriptor of a member. */
  record NameAndType(String name, String descriptor) implements PoolEntry {
    @Override
    public Tag tag() {
      return Tag.NAME_AND_TYPE;
    }
  }

  /** A reference to a field or a method. */
  record Reference(Tag tag, String owner, String name, String descriptor) implements PoolEntry {
    @Override
    public String toString() {
      return tag + " " + owner + "." + name + ":" + descriptor;
    }
  }

  /** A method handle. */
  record Handle(int kind, Reference target) implements PoolEntry {
    @Override
    public Tag tag() {
      return Tag.METHOD_HANDLE;
    }
  }

  /** A dynamic constant or call site, with its entry of {@code BootstrapMethods}. */
  record Dynamic(
      Tag tag, String name, String descriptor, Handle bootstrap, List<PoolEntry> arguments)
      implements PoolEntry {
    @Override
    public String toString() {
      return tag + " " + name + ":" + descriptor + " " + arguments + " by " + bootstrap.target;
    }
  }
}
