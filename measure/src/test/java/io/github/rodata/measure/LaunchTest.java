package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Slow;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single runs of programs that need more than a class path. */
class LaunchTest {
  @TempDir static Path folder;
  private static Map<String, byte[]> classes;
  private static Path jar;
  private static Prober prober;

  @BeforeAll
  static void compile() {
    classes =
        Javac.compile(
            """
            public class Agent {
              static Object given;
              public static void agentmain(String s, java.lang.instrument.Instrumentation i) { given = i; }
            }
            """,
            """
            public class App {
              static Object kept;
              public static void main(String[] a) throws Exception {
                switch (a[0]) {
                  case "opens" -> String.class.getDeclaredField("value").setAccessible(true);
                  case "exports" -> Class.forName("jdk.internal.misc.VM").getMethod("isBooted").invoke(null);
                  case "agent" -> Agent.given.hashCode();
                  case "path" -> { if (!System.getProperty("java.class.path").equals(a[1])) throw new Error(); }
                  case "garbage" -> { for (int i = 0; i < 2000; i++) kept = new byte[1000]; }
                  case "thread" -> new java.util.Timer(false);
                  case "serve" -> {
                    var socket = new java.net.ServerSocket(Integer.parseInt(a[1]), 9, java.net.InetAddress.getLoopbackAddress());
                    kept = new byte[3_000_000];
                    System.err.print("now list");
                    Thread.sleep(30);
                    System.err.println("ening");
                    while (true) socket.accept().close();
                  }
                  case "drain", "halt", "exit" -> {
                    var socket = new java.net.ServerSocket(Integer.parseInt(a[1]), 9, java.net.InetAddress.getByName(a[2]));
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                      try { socket.close(); Thread.sleep(100); } catch (Exception e) { throw new Error(e); }
                      if (a[0].equals("halt")) Runtime.getRuntime().halt(143);
                    }));
                    if (a[0].equals("exit")) new Thread(() -> System.exit(0)).start();
                    System.out.println("up");
                    while (true) socket.accept().close();
                  }
                  case "work", "manage" -> {
                    var worker = new ProcessBuilder("/bin/sleep", "90");
                    if (a[0].equals("manage")) worker.environment().clear();
                    java.nio.file.Files.writeString(java.nio.file.Path.of(a[1]), "" + worker.start().pid());
                    System.out.println("up");
                    if (a[0].equals("manage")) Thread.sleep(90_000);
                  }
                  default -> {}
                }
              }
            }
            """);
    jar = Jars.write(folder.resolve("app.jar"), classes);
    prober = new Prober(Duration.ofMinutes(2));
  }

  @AfterAll
  static void close() {
    prober.close();
  }

  private static Program app(Jdk jdk, Path jar, Optional<Server> server, String... arguments) {
    List<String> command = Stream.concat(Stream.of("App"), Stream.of(arguments)).toList();
    return new Program(
        "app.jar",
        jdk.home(),
        List.of(),
        jar.toString(),
        List.of(new Stage(List.of(), command)),
        Subject.read(jar).manifest(),
        server);
  }

  private static Program app(String... arguments) {
    return app(Jdk.current(), jar, Optional.empty(), arguments);
  }

  private static Path withManifest(Path path, String entry) throws IOException {
    Map<String, byte[]> entries = new HashMap<>(classes);
    entries.put("META-INF/MANIFEST.MF", ("Main-Class: App\n" + entry + "\n").getBytes(UTF_8));
    Files.createDirectories(path.getParent());
    return Jars.write(path, entries);
  }

  private static ServerSocket anyPort() throws IOException {
    return new ServerSocket(0, 9, InetAddress.getLoopbackAddress());
  }

  private static Program server(String line, boolean byPort, String load, int warmUps)
      throws IOException {
    int port;
    try (ServerSocket socket = anyPort()) {
      port = socket.getLocalPort();
    }
    Server server =
        new Server(
            Optional.ofNullable(line),
            Optional.of(port).filter(any -> byPort),
            Optional.ofNullable(load),
            warmUps);
    return app(Jdk.current(), jar, Optional.of(server), "serve", String.valueOf(port));
  }

  @ParameterizedTest
  @CsvSource({
    "opens, Add-Opens: java.base/java.lang",
    "exports, Add-Exports: java.base/jdk.internal.misc",
    "agent, Launcher-Agent-Class: Agent"
  })
  void appliesTheEntriesOfTheManifest(String need, String entry) throws IOException {
    Path with = withManifest(folder.resolve("a b%#/" + need + ".jar"), entry);

    assertThat(prober.time(app(Jdk.current(), with, Optional.empty(), need)).readings()).hasSize(1);
    assertThatThrownBy(() -> prober.time(app(need))).hasMessageContaining("the program failed");
  }

  @Test
  void showsTheProgramItsOwnClassPath() {
    assertThat(prober.time(app("path", jar.toString())).readings()).hasSize(1);
  }

  @Test
  void countsTheLibrariesOfClassPathAndLendsThemToAJarThatMoved() throws IOException {
    Path first =
        withManifest(folder.resolve("in/lib/first.jar"), "Class-Path: sec%20ond.jar absent.jar");
    Path second = withManifest(folder.resolve("in/lib/sec ond.jar"), "Class-Path: first.jar");
    Path main = withManifest(folder.resolve("in/app.jar"), "Class-Path: lib/first.jar");
    Subject original = Subject.read(main);
    Subject beside = Subject.read(Files.copy(main, folder.resolve("in/out.jar")));
    Subject moved =
        Subject.read(Files.copy(main, folder.resolve("out.jar"))).borrowingFrom(original);

    assertThat(original.size())
        .isEqualTo(Files.size(main) + Files.size(first) + Files.size(second))
        .isEqualTo(moved.size());
    assertThat(moved.classPath()).endsWith(first.toRealPath(), second.toRealPath());
    assertThat(beside.borrowingFrom(original)).isSameAs(beside);
  }

  @Test
  void collectsGarbageThoughTheProgramDisablesIt() {
    assertThat(prober.weigh(app("garbage").with("-XX:+DisableExplicitGC")).heap())
        .isLessThan(prober.weigh(app("garbage")).heap() + 50_000);
  }

  @Test
  void countsTheThreadsThatOutliveMain() {
    assertThat(prober.time(app("thread")).threads()).isEqualTo(1);
    assertThat(prober.time(app("nothing")).threads()).isZero();
  }

  @Test
  void waitsForAServerLoadsItAndStopsIt() throws IOException {
    Path calls = folder.resolve("calls");

    Timing timing = prober.time(server(null, true, "sleep 0.05; echo call >> '" + calls + "'", 2));

    assertThat(Files.readAllLines(calls)).hasSize(3);
    assertThat(timing.served().orElseThrow().loadNanos()).isGreaterThan(50_000_000);
    assertThat(prober.weigh(server("now listening", false, null, 0)).heap())
        .isGreaterThan(3_000_000);
  }

  private static Optional<Server> readyOnceUp(String load) {
    return Optional.of(
        new Server(Optional.of("up"), Optional.empty(), Optional.ofNullable(load), 0));
  }

  @ParameterizedTest
  @CsvSource({"drain, true", "halt, true", "exit, false"})
  void whatAShutdownHookDoesIsNoFailure(String how, boolean isServer) {
    Optional<Server> server = readyOnceUp(null).filter(any -> isServer);

    assertThat(prober.time(app(Jdk.current(), jar, server, how, "0", "127.0.0.1")).readings())
        .hasSize(1);
  }

  @Test
  void findsAPortOnTheLoopbackAddressOfIpv6() throws IOException {
    InetAddress loopback = InetAddress.getByName("::1");
    assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "needs IPv6");
    int port;
    try (ServerSocket socket = new ServerSocket(0, 9, loopback)) {
      port = socket.getLocalPort();
    }
    Server server = new Server(Optional.empty(), Optional.of(port), Optional.empty(), 0);

    assertThat(
            prober
                .time(app(Jdk.current(), jar, Optional.of(server), "drain", "" + port, "::1"))
                .served())
        .isPresent();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void endsWhatAProgramAServerOrALoadLeftRunning() throws IOException {
    List<Path> ids = Stream.of("program", "server", "load").map(folder::resolve).toList();
    Optional<Server> server = readyOnceUp("sleep 90 & echo $! > '" + ids.get(2) + "'");

    prober.time(app("work", ids.get(0).toString()));
    prober.time(app(Jdk.current(), jar, server, "manage", ids.get(1).toString()));

    for (Path id : ids) {
      // A process that has ended has no command, even before it is reaped.
      assertThat(
              ProcessHandle.of(Long.parseLong(Files.readString(id).strip()))
                  .flatMap(worker -> worker.info().command()))
          .as("%s", id)
          .isEmpty();
    }
  }

  @Test
  void saysWhetherTheServerOrItsLoadFailed() throws IOException {
    assertThatThrownBy(() -> prober.time(server("listening", true, "echo refused; exit 7", 0)))
        .hasMessage("app.jar: the --load command exited with status 7\n  refused");
    Server silent = new Server(Optional.of("up"), Optional.empty(), Optional.empty(), 0);
    assertThatThrownBy(() -> prober.time(app(Jdk.current(), jar, Optional.of(silent), "nothing")))
        .hasMessageContaining("ended with status 0 before it printed 'up'");
    try (Prober impatient = new Prober(Duration.ofMillis(300))) {
      assertThatThrownBy(() -> impatient.time(server("never", false, null, 0)))
          .hasMessageContaining("had not printed 'never'");
    }
    try (ServerSocket taken = anyPort()) {
      Server late =
          new Server(Optional.empty(), Optional.of(taken.getLocalPort()), Optional.empty(), 0);
      assertThatThrownBy(() -> prober.time(app(Jdk.current(), jar, Optional.of(late), "nothing")))
          .hasMessageContaining("is open before the program starts");
    }
  }

  @ParameterizedTest
  @Slow
  @CsvSource({"DYNAMIC, 17", "STATIC, 17", "AOT, 25"})
  void makesAnArchiveThatTheProgramThenUses(ClassData kind, int feature) throws IOException {
    Path archive = folder.resolve(kind + ".jsa");
    Path log = folder.resolve(kind + ".log");

    Program trained =
        kind.train(prober, app(Jdk.of(feature), jar, Optional.empty(), "nothing"), archive);
    prober.weigh(trained.with("-Xlog:class+load:file=\"" + log + "\""));

    assertThat(Files.readString(log)).contains(" App source: shared");
    assertThat(ClassData.askedBy(trained.jvmOptions())).contains(kind);
    assertThat(ClassData.without(trained).jvmOptions()).isEmpty();
  }

  @Test
  void foretellsOnlyALongWait() {
    Experiment experiment = new Experiment(prober, 15, (name, done, total) -> {}, text -> {});

    assertThat(experiment.foretell(100_000_000)).isEmpty();
    assertThat(experiment.foretell(6_000_000_000L).orElseThrow())
        .contains("about 5 min", "--rounds 6 it is 3 min", "1.6 times");
  }
}
