package io.github.rodata.bench.input;

import io.github.rodata.Literals;
import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Jars;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Jars with one class, whose one method returns a literal. */
public final class OneLiteral {
  public static final String CLASS = Generated.type("Site").getClassName();
  public static final String METHOD = "get";

  private static final Method GET = Method.getMethod("Object " + METHOD + "()");

  private OneLiteral() {}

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

  /** Writes {@code return new T[] {...}}, as javac would. */
  public static Path ofArray(Path jar, Object array) {
    return new Generated().add(Generated.type("Site"), GET, code -> push(code, array)).write(jar);
  }

  /** Writes the load that the rewriter would put in its place, whether it is faster or not. */
  public static Path ofEmitted(Path jar, Object array) {
    Emitter emitter = new Emitter(Options.defaults());
    Type site = Generated.type("Site");
    ClassLiterals literals = emitter.forClass(site.getInternalName(), Opcodes.V17);
    new Generated().add(site, GET, code -> literals.loadArray(code, array)).write(jar);
    Map<String, byte[]> files = Jars.read(jar);
    files.putAll(emitter.files());
    return Jars.write(jar, files);
  }

  private static void push(GeneratorAdapter code, Object value) {
    if (value instanceof Byte number) {
      code.push(number);
    } else if (!value.getClass().isArray()) {
      code.visitLdcInsn(value);
    } else {
      Type element = Type.getType(value.getClass().getComponentType());
      code.push(Array.getLength(value));
      code.newArray(element);
      for (int i = 0; i < Array.getLength(value); i++) {
        code.dup();
        code.push(i);
        push(code, Array.get(value, i));
        code.arrayStore(element);
      }
    }
  }
}
