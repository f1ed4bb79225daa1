package io.github.rodata.emitter.internal.model.formats;

import io.github.rodata.MalformedLiteralException;
import io.github.rodata.emitter.internal.model.Constant;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formats on a format path, as plain functions. Thread-safe. */
public final class UserFormats implements AutoCloseable {
  private final List<Format> formats;
  private final @Nullable FormatLoader loader;

  private UserFormats(List<Format> formats, @Nullable FormatLoader loader) {
    this.formats = formats;
    this.loader = loader;
  }

  public static UserFormats load(List<Path> path) {
    if (path.isEmpty()) {
      return new UserFormats(List.of(), null);
    }
    FormatLoader loader = FormatLoader.open(path);
    try {
      return new UserFormats(loader.addTo(List.of()), loader);
    } catch (RuntimeException e) {
      loader.close();
      throw e;
    }
  }

  /**
   * Returns the {@code String} or {@code byte[]} that a static method gives for a text, or null if
   * no format stands for the method, or its format fails.
   */
  public @Nullable Object call(String owner, String name, String descriptor, String text) {
    for (Format format : formats) {
      if (format.owner().equals(owner)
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
