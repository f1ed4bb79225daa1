package io.github.rodata.bench.jmh;

import io.github.rodata.bench.input.OneLiteral;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Runs the one site of a jar from {@link OneLiteral}, as it was generated or as rodata rewrote it.
 */
public class Read {
  /** The system property that names the jar. */
  public static final String JAR = "rodata.bench.jar";

  /** A constant handle, so that the compiler inlines the site as it would in a real caller. */
  private static final MethodHandle SITE = site();

  private static MethodHandle site() {
    try {
      URL[] jar = {Path.of(System.getProperty(JAR)).toUri().toURL()};
      Class<?> site =
          new URLClassLoader(jar, Read.class.getClassLoader()).loadClass(OneLiteral.CLASS);
      return MethodHandles.publicLookup()
          .findStatic(site, OneLiteral.METHOD, MethodType.methodType(Object.class));
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot load the site", e);
    }
  }

  @Benchmark
  public Object read() throws Throwable {
    return (Object) SITE.invokeExact();
  }
}
