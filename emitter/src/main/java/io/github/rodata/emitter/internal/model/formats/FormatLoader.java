package io.github.rodata.emitter.internal.model.formats;

import io.github.rodata.LiteralFormat;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Loads users' formats. They see the JDK, the format path and the package {@code io.github.rodata},
 * but none of the libraries of rodata or of the build tool.
 */
final class FormatLoader extends URLClassLoader {
  private static final String API = LiteralFormat.class.getPackageName();

  private final List<Path> path;

  private FormatLoader(List<Path> path, URL[] urls) {
    super("rodata-formats", urls, getPlatformClassLoader());
    this.path = path;
  }

  static FormatLoader open(List<Path> path) {
    return new FormatLoader(path, path.stream().map(FormatLoader::locate).toArray(URL[]::new));
  }

  /** A URLClassLoader passes over what it cannot read, so each entry is checked here. */
  private static URL locate(Path entry) {
    if (!Files.exists(entry)) {
      throw refusal(entry, "no such file; the format path takes jars and class directories", null);
    }
    try {
      if (!Files.isDirectory(entry)) {
        new ZipFile(entry.toFile()).close();
      }
      return entry.toUri().toURL();
    } catch (IOException e) {
      throw refusal(entry, "cannot be read as a jar of literal formats: " + e.getMessage(), e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    // The path often holds its own copy of the runtime jar, whose interface would not be ours.
    if (name.startsWith(API) && name.lastIndexOf('.') == API.length()) {
      return Class.forName(name, false, LiteralFormat.class.getClassLoader());
    }
    return super.loadClass(name, resolve);
  }

  /** Returns the given formats, followed by those on the path. */
  List<Format> addTo(List<Format> builtIn) {
    List<Format> formats = new ArrayList<>(builtIn);
    try {
      for (LiteralFormat service : ServiceLoader.load(LiteralFormat.class, this)) {
        Format format = declaredBy(service);
        checkUnclaimed(format, formats);
        formats.add(format);
      }
    } catch (Format.BrokenException e) {
      throw refusal(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException | Error e) {
      // ServiceLoader tells a bad list from a missing class only in its message.
      String fix =
          e instanceof ServiceConfigurationError && describe(e).contains(": Illegal ")
              ? "save the list as UTF-8 with no byte-order mark, with one class name on each line"
              : "the format path must hold each format that it lists, and all that those need";
      throw refusal("cannot load a literal format: " + describe(e) + "; " + fix, e);
    }
    if (formats.size() == builtIn.size()) {
      throw refusal(
          "no literal format found; list each one's class in META-INF/services/"
              + LiteralFormat.class.getName(),
          null);
    }
    return List.copyOf(formats);
  }

  private static Format declaredBy(LiteralFormat service) throws Format.BrokenException {
    Class<?> owner = service.owner();
    String name = service.methodName();
    if (owner == null || name == null) {
      throw new Format.BrokenException(service, "gives null as its owner or its method's name");
    }
    for (Method method : owner.getDeclaredMethods()) {
      Class<?> result = method.getReturnType();
      if (method.getName().equals(name)
          && Modifier.isStatic(method.getModifiers())
          && List.of(method.getParameterTypes()).equals(List.of(String.class))
          && (result == String.class || result == byte[].class)) {
        return new Format(service, Type.getInternalName(owner), name, result);
      }
    }
    throw new Format.BrokenException(
        service,
        "names %s.%s, which is not a static method from String to String or byte[]"
            .formatted(owner.getName(), name));
  }

  private static void checkUnclaimed(Format format, List<Format> others)
      throws Format.BrokenException {
    for (Format other : others) {
      if (other.owner().equals(format.owner()) && other.name().equals(format.name())) {
        String rival =
            other.service() instanceof BuiltInFormat
                ? "rodata itself"
                : other.service().getClass().getName();
        throw new Format.BrokenException(
            format.service(),
            "names %s, as %s does; a method can have one format".formatted(format.label(), rival));
      }
    }
  }

  /** Returns a failure of users' code with its cause, which wrappers leave out of their text. */
  static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString() : failure + " (" + cause + ")";
  }

  private RodataException refusal(String fault, @Nullable Throwable cause) {
    return refusal(
        path.stream().map(Path::toString).collect(Collectors.joining(", ")), fault, cause);
  }

  private static RodataException refusal(Object where, String fault, @Nullable Throwable cause) {
    return new RodataException(Printable.escape(where + ": " + fault), cause);
  }

  @Override
  public void close() {
    try {
      super.close();
    } catch (IOException e) {
      throw refusal("cannot be closed: " + e.getMessage(), e);
    }
  }
}
