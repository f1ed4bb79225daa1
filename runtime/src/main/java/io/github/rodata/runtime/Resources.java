package io.github.rodata.runtime;

import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads blobs from the data section of a jar, through whatever loaded the holder. */
public final class Resources {
  private static final int ATTEMPTS = 4;

  private Resources() {}

  /** Returns a blob, checked. Keeps the thread's interrupt status. */
  public static byte[] read(String name, int size, int crc, Class<?> holder) {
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
            byte[] blob = new byte[size];
            if (fill(blob, in) == crc) {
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

  /** Returns the CRC of what was read, in a range of its own if that was too little or too much. */
  private static long fill(byte[] blob, InputStream in) throws Exception {
    try {
      int filled = 0;
      while (filled < blob.length) {
        int count = in.read(blob, filled, blob.length - filled);
        if (count < 0) {
          return Long.MIN_VALUE;
        }
        filled += count;
      }
      CRC32 crc = new CRC32();
      crc.update(blob, 0, filled);
      return in.read() < 0 ? (int) crc.getValue() : Long.MIN_VALUE;
    } finally {
      in.close();
    }
  }
}
