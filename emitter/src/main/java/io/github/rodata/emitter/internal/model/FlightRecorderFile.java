package io.github.rodata.emitter.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.RodataException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/**
 * Reads the events of a recording, plain or compressed. The JDK's reader trusts every length and
 * waits for a chunk to be finished, so damage would hang it. The chunks are walked here first.
 */
final class FlightRecorderFile {
  private static final String MAGIC = "FLR\0";
  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\3\4";
  private static final String LZ4 = "\4\"M\u0018";

  private static final int HEADER_BYTES = 68;
  private static final int CHUNK_SIZE = 8;
  private static final int CHUNK_STATE = 64;
  private static final int CHECKPOINT = 1;

  private final DataInputStream in;
  private long position;

  private FlightRecorderFile(InputStream in) {
    this.in = new DataInputStream(new BufferedInputStream(in));
  }

  static void read(Path file, Consumer<RecordedEvent> events) {
    String start = start(file);
    if (start.equals(LZ4)) {
      throw Refusals.refused(file, "it is compressed with LZ4. Unpack it first, with lz4 -d.");
    }
    try {
      if (start.startsWith(GZIP) || start.equals(ZIP)) {
        readCompressed(file, start.equals(ZIP), events);
      } else {
        readPlain(file, file, events);
      }
    } catch (RodataException e) {
      throw e;
    } catch (IOException | RuntimeException | InternalError | StackOverflowError e) {
      // The JDK's reader throws whatever a wrong offset leads to.
      throw Refusals.refused(
          file, "the recording is damaged or cut short. Record again, and let the JVM exit.", e);
    }
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length()), ISO_8859_1);
    } catch (IOException e) {
      throw Refusals.cannotRead(file, e);
    }
  }

  private static void readCompressed(Path file, boolean zip, Consumer<RecordedEvent> events)
      throws IOException {
    Path plain = temporaryFile();
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = zip ? firstFile(packed) : new GZIPInputStream(packed)) {
      try (OutputStream out = Files.newOutputStream(plain)) {
        in.transferTo(out);
      }
      readPlain(plain, file, events);
    } finally {
      Files.delete(plain);
    }
  }

  private static Path temporaryFile() {
    try {
      return Files.createTempFile("rodata", ".jfr");
    } catch (IOException e) {
      throw Refusals.cannotWrite(System.getProperty("java.io.tmpdir"), e);
    }
  }

  private static InputStream firstFile(InputStream packed) throws IOException {
    ZipInputStream zip = new ZipInputStream(packed);
    ZipEntry entry;
    do {
      entry = zip.getNextEntry();
    } while (entry != null && entry.isDirectory());
    return zip;
  }

  private static void readPlain(Path file, Path named, Consumer<RecordedEvent> events)
      throws IOException {
    if (!start(file).equals(MAGIC)) {
      throw Refusals.refused(
          named, "not a Flight Recorder file, or still empty. " + Recording.howToMake());
    }
    try (InputStream in = Files.newInputStream(file)) {
      new FlightRecorderFile(in).checkChunks(Files.size(file));
    }
    try (RecordingFile recording = new RecordingFile(file)) {
      while (recording.hasMoreEvents()) {
        events.accept(recording.readEvent());
      }
    }
  }

  private void checkChunks(long size) throws IOException {
    while (position < size) {
      ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
      long end = position + header.getLong(CHUNK_SIZE);
      position += HEADER_BYTES;
      require(header.get(CHUNK_STATE) == 0, "a chunk is unfinished");
      while (position < end) {
        checkEvent();
      }
      require(position == end, "the events do not fill their chunk");
    }
  }

  private void checkEvent() throws IOException {
    long start = position;
    long end = start + number();
    if (number() == CHECKPOINT) {
      number(); // Its time,
      number(); // its duration,
      require(number() <= 0, "a checkpoint leads forward"); // and the way to the one before.
    }
    require(end >= position, "an event is too short");
    in.skipNBytes(end - position);
    position = end;
  }

  /** Reads seven bits from each byte, lowest first, and all eight from the ninth. */
  private long number() throws IOException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      long next = in.readUnsignedByte();
      position++;
      if (next < 0x80 || shift == 56) {
        return value | next << shift;
      }
      value |= (next & 0x7F) << shift;
    }
  }

  private static void require(boolean condition, String damage) throws IOException {
    if (!condition) {
      throw new IOException(damage);
    }
  }
}
