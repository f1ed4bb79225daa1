package io.github.rodata.agent;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent}. It is compiled for Java 8, to say that it needs 17. */
public final class Agent {
  private static final double JAVA_17 = 61;

  private Agent() {}

  /** For the JVM to call. It throws nothing, since that would end the host. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    if (Double.parseDouble(System.getProperty("java.class.version")) < JAVA_17) {
      System.err.println(
          "rodata: the agent is off, since it needs Java 17 and this is Java "
              + System.getProperty("java.version"));
      return;
    }
    try {
      new PrivateLoader()
          .loadClass("io.github.rodata.agent.internal.Installer")
          .getMethod("install", String.class, Instrumentation.class)
          .invoke(null, options == null ? "" : options, instrumentation);
    } catch (ReflectiveOperationException | IOException | URISyntaxException | RuntimeException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      System.err.println("rodata: the agent is off, since it could not start: " + cause);
    }
  }

  /** Defines the rest of the jar without a location, so that coverage tools leave it alone. */
  private static final class PrivateLoader extends ClassLoader {
    private final JarFile jar;

    PrivateLoader() throws IOException, URISyntaxException {
      super(null);
      jar =
          new JarFile(
              new File(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.equals(Hooks.class.getName())) {
        return Hooks.class;
      }
      JarEntry entry = jar.getJarEntry(name.replace('.', '/') + ".class");
      if (entry == null) {
        throw new ClassNotFoundException(name);
      }
      try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
        byte[] file = new byte[(int) entry.getSize()];
        in.readFully(file);
        return defineClass(name, file, 0, file.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
