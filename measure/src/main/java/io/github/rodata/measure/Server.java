package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How to drive a program that runs until it is stopped. It is ready once it meets every condition.
 *
 * @param readyLine text that the program prints, on either stream
 * @param readyPort a port of either loopback address that the program opens
 * @param load a shell command that gives the program work
 * @param warmUps how often the load runs before it is timed
 */
public record Server(
    Optional<String> readyLine, Optional<Integer> readyPort, Optional<String> load, int warmUps) {
  private static final Duration POLL = Duration.ofMillis(5);
  private static final int CONNECT_MILLIS = 200;

  /** The times of one run. That of the load is 0 if there is none. */
  public record Times(long readyNanos, long loadNanos) {}

  /** Refuses to start where another process would pass for the program. */
  void checkPortIsFree() {
    if (readyPort.filter(Server::isOpen).isPresent()) {
      throw new RodataException(
          "port "
              + readyPort.get()
              + " is open before the program starts: stop what listens there");
    }
  }

  /** Waits until the program is ready, and runs the load. */
  Times drive(String name, Child program, Child.Family family, Duration timeout)
      throws IOException {
    awaitReady(name, program, timeout);
    long ready = program.nanos();
    long last = 0;
    for (int i = 0; load.isPresent() && i <= warmUps; i++) {
      last = runLoad(name, program, family, timeout);
    }
    return new Times(ready, last);
  }

  private void awaitReady(String name, Child program, Duration timeout) throws IOException {
    try (InputStream out = Files.newInputStream(program.outputs().get(0));
        InputStream err = Files.newInputStream(program.outputs().get(1))) {
      List<Watch> watches = List.of(new Watch(out), new Watch(err));
      boolean printed = readyLine.isEmpty();
      while (true) {
        boolean ended = program.await(POLL);
        for (Watch watch : watches) {
          printed = printed || watch.finds(readyLine.orElseThrow());
        }
        if (printed && readyPort.map(Server::isOpen).orElse(true)) {
          return;
        }
        if (ended || program.nanos() > timeout.toNanos()) {
          String awaited =
              printed
                  ? "opened port " + readyPort.orElseThrow()
                  : "printed '" + Printable.escape(readyLine.orElseThrow()) + "'";
          String cause =
              ended
                  ? "ended with status " + program.status() + " before it " + awaited
                  : "had not " + awaited + " within the --timeout of " + timeout.toSeconds() + " s";
          throw new RodataException(name + ": the program " + cause + program.lastWords());
        }
      }
    }
  }

  private long runLoad(String name, Child program, Child.Family family, Duration timeout)
      throws IOException {
    ProcessBuilder shell =
        File.separatorChar == '\\'
            ? new ProcessBuilder("cmd", "/c", load.orElseThrow())
            : new ProcessBuilder("sh", "-c", load.orElseThrow());
    try (Child command = family.start(shell)) {
      boolean ended = command.await(timeout);
      long nanos = command.nanos();
      if (ended && command.status() == 0) {
        return nanos;
      }
      if (program.await(Duration.ZERO)) {
        throw new RodataException(name + ": the program ended under load" + program.lastWords());
      }
      String cause =
          ended
              ? "exited with status " + command.status()
              : "ran past the --timeout of " + timeout.toSeconds() + " s";
      throw new RodataException(name + ": the --load command " + cause + command.lastWords());
    }
  }

  private static boolean isOpen(int port) {
    return isOpen("127.0.0.1", port) || isOpen("::1", port);
  }

  private static boolean isOpen(String loopback, int port) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(loopback, port), CONNECT_MILLIS);
      // On Linux, a socket that is given this very port connects to itself.
      return socket.getLocalPort() != port;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Searches a file as it grows. A char stands for a byte, since a read may end within a letter.
   */
  private static final class Watch {
    private final InputStream in;
    private String unmatched = "";

    Watch(InputStream in) {
      this.in = in;
    }

    boolean finds(String text) throws IOException {
      String wanted = new String(text.getBytes(Charset.defaultCharset()), ISO_8859_1);
      String seen = unmatched + new String(in.readNBytes(in.available()), ISO_8859_1);
      unmatched = seen.substring(Math.max(0, seen.length() - wanted.length()));
      return seen.contains(wanted);
    }
  }
}
