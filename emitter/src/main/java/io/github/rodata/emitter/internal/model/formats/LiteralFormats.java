package io.github.rodata.emitter.internal.model.formats;

import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.internal.model.Constant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The built-in formats, and those on a format path. Thread-safe. */
public final class LiteralFormats implements AutoCloseable {
  private final List<Format> formats;
  private final @Nullable FormatLoader loader;

  private LiteralFormats(List<Format> formats, @Nullable FormatLoader loader) {
    this.formats = formats;
    this.loader = loader;
  }

  /** Loads the built-in formats, and the user's from {@code path} alone. */
  public static LiteralFormats load(List<Path> path) {
    List<Format> builtIn = new ArrayList<>();
    for (BuiltInFormat format : BuiltInFormat.values()) {
      builtIn.add(
          new Format(
              format, Type.getInternalName(format.owner()), format.methodName(), byte[].class));
    }
    if (path.isEmpty()) {
      return new LiteralFormats(builtIn, null);
    }
    FormatLoader loader = FormatLoader.open(path);
    try {
      return new LiteralFormats(loader.addTo(builtIn), loader);
    } catch (RuntimeException e) {
      loader.close();
      throw e;
    }
  }

  public List<Format> all() {
    return formats;
  }

  /** Returns the internal names of the classes that declare a format's method. */
  public Set<String> owners() {
    return formats.stream().map(Format::owner).collect(Collectors.toSet());
  }

  /**
   * Returns the {@code String} or {@code byte[]} that a static method gives for a text, or null if
   * no format of the user's stands for the method, or it fails.
   */
  public @Nullable Object call(String owner, String name, String descriptor, String text) {
    for (Format format : formats) {
      if (!(format.service() instanceof BuiltInFormat)
          && format.owner().equals(owner)
          && format.name().equals(name)
          && descriptor.equals("(Ljava/lang/String;)" + format.result().descriptorString())) {
        try {
          return format
              .decode(text)
              .<Object>match(Constant.Text::value, Constant.Bytes::value, Constant.Array::value);
        } catch (MalformedLiteralException | Format.BrokenException e) {
          return null;
        }
      }
    }
    return null;
  }

  @Override
  public void close() {
    if (loader != null) {
      loader.close();
    }
  }
}
