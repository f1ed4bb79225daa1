package io.github.rodata.emitter.internal.model.formats;

import io.github.rodata.LiteralFormat;
import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.internal.model.Constant;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A literal format, with the method that it stands for.
 *
 * @param owner the internal name of the method's class
 * @param result {@code String.class} or {@code byte[].class}
 */
public record Format(LiteralFormat service, String owner, String name, Class<?> result) {
  /** A format broke its contract. */
  public static final class BrokenException extends Exception {
    private static final long serialVersionUID = 1L;

    BrokenException(LiteralFormat service, String fault) {
      super("the format " + service.getClass().getName() + " " + fault);
    }
  }

  public boolean isCalledBy(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKESTATIC
        && call.owner.equals(owner)
        && call.name.equals(name)
        && call.desc.equals("(Ljava/lang/String;)" + result.descriptorString());
  }

  /** Returns the method as source code names it, such as {@code Literals.hex}. */
  public String label() {
    return owner.substring(owner.lastIndexOf('/') + 1) + "." + name;
  }

  /**
   * Computes the value of a call.
   *
   * @throws MalformedLiteralException if the format rejects the text
   */
  public Constant decode(String text) throws BrokenException {
    if (service instanceof BuiltInFormat) {
      return new Constant.Bytes((byte[]) service.decode(text));
    }
    // Users' formats need not be thread-safe, even where they share static state.
    ClassLoader loader = service.getClass().getClassLoader();
    synchronized (loader) {
      Object value = callUsersCode(text, loader);
      if (!result.isInstance(value)) {
        String found = value == null ? "null" : value.getClass().getTypeName();
        throw new BrokenException(
            service, "returned " + found + " instead of a " + result.getSimpleName());
      }
      return value instanceof byte[] bytes
          ? new Constant.Bytes(bytes.clone())
          : new Constant.Text((String) value);
    }
  }

  private Object callUsersCode(String text, ClassLoader loader) throws BrokenException {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return service.decode(text);
    } catch (MalformedLiteralException | OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      throw new BrokenException(service, "threw " + FormatLoader.describe(e));
    } finally {
      thread.setContextClassLoader(previous);
    }
  }
}
