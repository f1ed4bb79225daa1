package io.github.rodata.bench.output;

import com.sun.management.OperatingSystemMXBean;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** The hardware and the JDKs behind a result. It holds no path and no host name. */
public record Environment(
    String processor, int cores, long memoryBytes, String system, List<String> jdks) {

  public static Environment current(List<Jdk> jdks) throws IOException {
    List<String> names = new ArrayList<>();
    for (Jdk jdk : jdks) {
      Properties release = new Properties();
      try (Reader in = Files.newBufferedReader(jdk.home().resolve("release"))) {
        release.load(in);
      }
      String vendor = release.getProperty("IMPLEMENTOR", "unknown vendor");
      names.add(("JDK " + release.get("JAVA_VERSION") + " (" + vendor + ")").replace("\"", ""));
    }
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return new Environment(
        processorName(),
        system.getAvailableProcessors(),
        system.getTotalMemorySize(),
        system.getName() + " " + system.getArch(),
        names);
  }

  private static String processorName() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse("an unknown processor");
  }

  String describe() {
    long gigabytes = Math.round(memoryBytes / (double) (1 << 30));
    return "%s, %s cores, %s GB, %s, %s"
        .formatted(processor, cores, gigabytes, system, String.join(" and ", jdks));
  }
}
