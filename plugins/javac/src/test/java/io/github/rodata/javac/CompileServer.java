package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.spi.ToolProvider;

/**
 * Runs javac's command line in warm processes, which saves a second a compilation. Each compilation
 * still loads the plugin afresh. A process ends with the tests, when its input does.
 */
final class CompileServer {
  private static final Map<Jdk, Deque<Process>> IDLE = new ConcurrentHashMap<>();

  private CompileServer() {}

  static Run javac(Jdk jdk, List<String> arguments) {
    Deque<Process> idle = IDLE.computeIfAbsent(jdk, unused -> new ConcurrentLinkedDeque<>());
    Process server = Objects.requireNonNullElseGet(idle.poll(), () -> start(jdk));
    Run run = ask(server, arguments);
    idle.push(server);
    return run;
  }

  private static Run ask(Process server, List<String> arguments) {
    try {
      Writer requests = server.outputWriter(UTF_8);
      requests.write(String.join("\t", arguments) + "\n");
      requests.flush();
      BufferedReader replies = server.inputReader(UTF_8);
      int exit = Integer.parseInt(replies.readLine());
      String messages = new String(Base64.getDecoder().decode(replies.readLine()), UTF_8);
      return new Run(arguments, exit, "", messages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process start(Jdk jdk) {
    try {
      var classes = CompileServer.class.getProtectionDomain().getCodeSource().getLocation();
      return new ProcessBuilder(
              jdk.home().resolve("bin/java").toString(),
              "-XX:TieredStopAtLevel=1",
              "-XX:+UseSerialGC",
              "-Xmn400m",
              "-Xms700m",
              "-XX:ReservedCodeCacheSize=256m",
              "-Duser.language=en",
              "-cp",
              Path.of(URI.create(classes.toString())).toString(),
              Main.class.getName())
          .redirectError(ProcessBuilder.Redirect.INHERIT)
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static final class Main {
    public static void main(String[] unused) throws IOException {
      ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
      BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages);
        System.out.println(javac.run(out, out, line.split("\t")));
        System.out.println(Base64.getEncoder().encodeToString(messages.toString().getBytes(UTF_8)));
      }
    }
  }
}
