package io.github.rodata.testing;

import java.nio.file.Path;

/** The class {@code Hot}, of whose huge methods {@code hot} runs and {@code cold} does not. */
public final class HotProgram {
  public static final String SOURCE =
      """
      public class Hot {
        public static void main(String[] a) {
          // Processor time, so that a busy machine does not starve the sampler.
          var clock = java.lang.management.ManagementFactory.getThreadMXBean();
          long end = clock.getCurrentThreadCpuTime() + 800_000_000;
          while (clock.getCurrentThreadCpuTime() < end) for (int i = 0; i < 100; i++) hot(i);
        }
        static int hot(int x) { %s return x; }
        static int cold(int x) { %<s return -x; }
      }
      """
          .formatted("x = x * 31 + 7;\n".repeat(1_500));

  private HotProgram() {}

  /** Writes the program to a jar, and runs it under Flight Recorder. */
  public static void record(Path jar, Path recording) {
    Jars.write(jar, Javac.compile(SOURCE));
    String option = "-XX:StartFlightRecording:method-profiling=max,jdk.ClassDefine#enabled=true";
    Jdk.current().java(option + ",filename=" + recording, "-cp", jar, "Hot").succeeded();
  }
}
