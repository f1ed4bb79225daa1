package io.github.rodata.runtime;

import java.io.File;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads blobs from the data section of a jar, through whatever loaded the holder. */
public final class Resources {
  private static final int ATTEMPTS = 4;

  private Resources() {}

  /** Returns a blob, checked. Keeps the thread's interrupt status. */
  public static byte[] read(String name, int size, int crc, Class<?> holder) {
    reserveStack();
    byte[] blob = new byte[size];
    if (readFromOwnJar(name, blob, crc, holder)) {
      return blob;
    }
    boolean interrupted = false;
    try {
      Exception failure = null;
      String fault = "missing";
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        // Loaders that read through a channel fail, and may close it, on an interrupted thread.
        interrupted |= Thread.interrupted();
        try {
          InputStream in = attempt == 0 ? holder.getResourceAsStream(name) : reopen(name, holder);
          if (in != null) {
            if (fill(blob, crc, in)) {
              return blob;
            }
            fault = "damaged";
          }
        } catch (Exception e) {
          failure = e;
          fault = "unreadable";
        }
      }
      throw new LinkageError(
          "rodata: " + fault + " blob " + name.substring(1) + " of " + holder.getName(), failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** As in {@link Decoder}. */
  private static void reserveStack() {}

  /**
   * A shortcut for jars on the class path and the module path. The JDK has them open already, and a
   * second {@code ZipFile} shares that index. Asking the loader would search every module first,
   * and load over 100 KB of URL classes.
   */
  private static boolean readFromOwnJar(String name, byte[] blob, int crc, Class<?> holder) {
    try {
      if (holder.getClassLoader() != ClassLoader.getSystemClassLoader()) {
        return false;
      }
      File file = new File(holder.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!file.isFile()) {
        return false;
      }
      ZipFile jar = new ZipFile(file);
      try {
        ZipEntry entry = jar.getEntry(name.substring(1));
        return entry != null && fill(blob, crc, jar.getInputStream(entry));
      } finally {
        jar.close();
      }
    } catch (Exception e) {
      // The loader has the last word, and reports what is wrong.
      return false;
    }
  }

  /** Bypasses the JDK's shared cache of open jars, which closing another loader can spoil. */
  private static @Nullable InputStream reopen(String name, Class<?> holder) throws Exception {
    URL url = holder.getResource(name);
    if (url == null) {
      return null;
    }
    URLConnection connection = url.openConnection();
    connection.setUseCaches(false);
    return connection.getInputStream();
  }

  /** Reads and closes a stream, and returns whether it had the size and the CRC of the blob. */
  private static boolean fill(byte[] blob, int crc, InputStream in) throws Exception {
    try {
      for (int filled = 0; filled < blob.length; ) {
        int count = in.read(blob, filled, blob.length - filled);
        if (count < 0) {
          return false;
        }
        filled += count;
      }
      CRC32 actual = new CRC32();
      actual.update(blob, 0, blob.length);
      return in.read() < 0 && (int) actual.getValue() == crc;
    } finally {
      in.close();
    }
  }
}
