package io.github.rodata.emitter;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;

/** Loads and verifies classes from a map. It sees the JDK and nothing of rodata. */
public class MemoryLoader extends ClassLoader {
  private final Map<String, byte[]> files;

  public MemoryLoader(Map<String, byte[]> files) {
    this(files, ClassLoader.getPlatformClassLoader());
  }

  public MemoryLoader(Map<String, byte[]> files, ClassLoader parent) {
    super(parent);
    this.files = files;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = files.get(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    return files.containsKey(name) ? new ByteArrayInputStream(files.get(name)) : null;
  }

  /** Calls the only static method of a name, and throws what it throws. */
  public Object call(String className, String methodName, Object... arguments) {
    try {
      for (Method method : loadClass(className).getDeclaredMethods()) {
        if (method.getName().equals(methodName)) {
          method.setAccessible(true);
          return method.invoke(null, arguments);
        }
      }
      throw new NoSuchMethodException(methodName);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
