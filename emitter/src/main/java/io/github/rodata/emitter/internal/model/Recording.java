package io.github.rodata.emitter.internal.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;
import org.jspecify.annotations.Nullable;

/**
 * What a Flight Recorder file says of a run. Classes go by internal name, and methods by name with
 * descriptor. It does not change once it is read.
 */
public final class Recording {
  /**
   * The option of {@code java} that records all that is read here, from Java 17 on. The event
   * {@code jdk.ClassLoad} would miss a class that a program gets from {@code loadClass}.
   */
  public static final String OPTION =
      "-XX:StartFlightRecording:filename=app.jfr,method-profiling=max,jdk.ClassDefine#enabled=true";

  /** From this many on, a method with a tenth of the time is all but sure to be sampled. */
  public static final int FEWEST_SAMPLES = 100;

  /** The end of a piece's name. Formats up to 3 have only the digits. */
  private static final Pattern PIECE = Pattern.compile("\\$rodata\\$(piece)?\\d+$");

  private record Method(String owner, String signature) {
    static Method of(RecordedMethod method) {
      return new Method(nameOf(method.getType()), method.getName() + method.getDescriptor());
    }
  }

  private final Set<String> loaded = new HashSet<>();
  private final Set<String> sampled = new HashSet<>();

  /** For each method on a sampled stack, how often it was on top and interpreted. */
  private final Map<Method, Integer> interpreted = new HashMap<>();

  /** For each method, how often it was on top and compiled, or one of its pieces was on top. */
  private final Map<Method, Integer> otherwise = new HashMap<>();

  /** The methods that called a piece, and so ran split. */
  private final Set<Method> split = new HashSet<>();

  private int samples;

  private Recording() {}

  public static Recording read(Path file) {
    if (ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      throw Refusals.refused(
          file,
          "this Java lacks the module jdk.jfr, which reads recordings. Run rodata on a whole JDK.");
    }
    Recording recording = new Recording();
    FlightRecorderFile.read(file, recording::add);
    if (!recording.listsClasses() && !recording.ranksMethods()) {
      throw Refusals.refused(file, "it lists no loaded class, and " + recording.tooFewSamples());
    }
    return recording;
  }

  private void add(RecordedEvent event) {
    switch (event.getEventType().getName()) {
      case "jdk.ClassLoad" -> addLoaded(event.getClass("loadedClass"));
      case "jdk.ClassDefine" -> addLoaded(event.getClass("definedClass"));
      case "jdk.ExecutionSample", "jdk.CPUTimeSample" -> addSample(event.getStackTrace());
      default -> {}
    }
  }

  private void addLoaded(@Nullable RecordedClass type) {
    if (type != null) {
      loaded.add(nameOf(type));
    }
  }

  private void addSample(@Nullable RecordedStackTrace stack) {
    if (stack == null) {
      return;
    }
    samples++;
    boolean onTop = true;
    boolean inPiece = false;
    for (RecordedFrame frame : stack.getFrames()) {
      if (frame.getMethod() != null && frame.getMethod().getType() != null) {
        // Overloads share their pieces' names, so a piece counts for the method below it.
        if (PIECE.matcher(frame.getMethod().getName()).find()) {
          inPiece = true;
          continue;
        }
        Method method = Method.of(frame.getMethod());
        sampled.add(method.owner());
        interpreted.putIfAbsent(method, 0);
        if (inPiece) {
          split.add(method);
        }
        if (onTop) {
          boolean slow = !inPiece && "Interpreted".equals(frame.getType());
          (slow ? interpreted : otherwise).merge(method, 1, Integer::sum);
        }
      }
      onTop = false;
      inPiece = false;
    }
  }

  private static String nameOf(RecordedClass type) {
    return type.getName().replace('.', '/');
  }

  /** Returns whether loads were recorded, which the JDK's own settings leave out. */
  public boolean listsClasses() {
    return !loaded.isEmpty();
  }

  public boolean ranksMethods() {
    return samples >= FEWEST_SAMPLES;
  }

  public int samples() {
    return samples;
  }

  /** Returns whether the class was loaded or sampled. */
  public boolean mentions(String owner) {
    return loaded.contains(owner) || sampled.contains(owner);
  }

  public boolean mayHaveLoaded(String owner) {
    return !listsClasses() || mentions(owner);
  }

  /** Returns whether the class ran though its load is missing, as when recording began late. */
  public boolean missedLoadOf(String owner) {
    return listsClasses() && sampled.contains(owner) && !loaded.contains(owner);
  }

  /** Returns whether the method was anywhere on a sampled stack. */
  public boolean ran(String owner, String signature) {
    return interpreted.containsKey(new Method(owner, signature));
  }

  /** Returns the samples whose time compiling could win, or all its own if the method ran split. */
  public int interpretedSamples(String owner, String signature) {
    Method method = new Method(owner, signature);
    return interpreted.getOrDefault(method, 0)
        + (split.contains(method) ? otherwise.getOrDefault(method, 0) : 0);
  }

  /** Returns whether the program that ran had split methods. */
  public boolean hasPieces() {
    return !split.isEmpty();
  }

  /** Returns the end of a sentence, and the fix. */
  public String tooFewSamples() {
    return ("has " + Units.count(samples, "sample") + ", where it takes " + FEWEST_SAMPLES)
        + (" to tell which methods are hot. Give the program more work. " + howToMake());
  }

  public static String howToMake() {
    return "Record with " + ShellWords.line(List.of("java", OPTION));
  }
}
