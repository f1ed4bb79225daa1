package io.github.rodata.bench.input;

import io.github.rodata.Literals;
import java.nio.file.Path;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;

/** Jars with one class, whose one method returns a literal. */
public final class Site {
  public static final String CLASS = Generated.type("Site").getClassName();
  public static final String METHOD = "get";

  private static final Method GET = Method.getMethod("Object " + METHOD + "()");

  private Site() {}

  /** Writes {@code return "text"}. */
  public static Path ofString(Path jar, String text) {
    return new Generated().add(Generated.type("Site"), GET, code -> code.push(text)).write(jar);
  }

  /** Writes {@code return Literals.format("text")}. */
  public static Path ofBytes(Path jar, String format, String text) {
    return new Generated()
        .add(
            Generated.type("Site"),
            GET,
            code -> {
              code.push(text);
              code.invokeStatic(
                  Type.getType(Literals.class), Method.getMethod("byte[] " + format + "(String)"));
            })
        .write(jar);
  }
}
