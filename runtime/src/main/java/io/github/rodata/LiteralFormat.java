package io.github.rodata;

/**
 * Computes a static method's result at build time. Where the method is called with a constant,
 * rodata replaces the call with the value that {@link #decode} gives.
 *
 * <pre>{@code
 * public final class BlockFormat implements LiteralFormat {
 *   public Class<?> owner() { return Text.class; }
 *   public String methodName() { return "block"; }
 *   public Object decode(String text) { return Text.block(text); }
 * }
 * }</pre>
 *
 * <p>An implementation is a service: it is public, has a public constructor without parameters and
 * is listed in {@code META-INF/services/io.github.rodata.LiteralFormat}. rodata loads it only from
 * the format path that the user names, and calls it from one thread at a time.
 */
public interface LiteralFormat {
  /** Returns the class that declares the method. */
  Class<?> owner();

  /**
   * Returns the name of a static method that takes one {@code String}, and returns a {@code String}
   * or a {@code byte[]}.
   */
  String methodName();

  /**
   * Returns what the method returns for {@code text}. The result must depend on the text alone.
   *
   * @throws MalformedLiteralException to reject the text, which fails the build
   */
  Object decode(String text);
}
