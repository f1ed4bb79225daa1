package io.github.rodata.measure;

import com.google.gson.JsonObject;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Progress;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Verification;
import io.github.rodata.splitter.JvmLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Records a program, rewrites a temporary copy, verifies it, compares, and says what to do. */
public final class Trial {
  public static final int USUAL_ROUNDS = 15;

  /** Unless the user names the rounds, a slow program gets fewer, to finish in about this time. */
  private static final long PATIENCE_NANOS = 50_000_000_000L;

  /** The recorded run, the first of each side, and those that weigh. */
  private static final int UNTIMED_RUNS = 5 + 2 * Sample.FEWEST_ROUNDS;

  /** The file may be kept, so it has none of the default events, which hold the environment. */
  private static final String RECORD =
      "-XX:StartFlightRecording:settings=none,+jdk.ClassDefine#enabled=true,"
          + "+jdk.ClassDefine#stackTrace=false,+jdk.ExecutionSample#enabled=true,"
          + "+jdk.ExecutionSample#period=1ms,filename=";

  private final Prober prober;
  private final Optional<Integer> rounds;
  private final Progress progress;
  private final Consumer<String> say;

  /**
   * Prepares one trial.
   *
   * @param say is told of each step
   */
  public Trial(Prober prober, Optional<Integer> rounds, Progress progress, Consumer<String> say) {
    this.prober = prober;
    this.rounds = rounds;
    this.progress = progress;
    this.say = say;
  }

  /** The figures, unless the rewrite changed nothing, and the lines that say what to do. */
  public record Result(Optional<Comparison> comparison, String advice) {
    public String toText() {
      return comparison.map(figures -> figures.toText() + "\n").orElse("") + advice;
    }

    public String toJson() {
      JsonObject json = comparison.map(Comparison::json).orElseGet(JsonObject::new);
      json.addProperty("version", 1);
      json.addProperty("advice", advice);
      return Comparison.print(json);
    }
  }

  /**
   * Runs the trial.
   *
   * @param libraries what else is on the class path, which is not rewritten
   * @param launch says how to run the original or its copy
   */
  public Result run(Subject original, List<Path> libraries, Function<Subject, Program> launch) {
    Program program = launch.apply(original);
    Path recording = prober.file(".jfr");
    say.accept("Recording one run.");
    long nanos =
        prober.time(ClassData.without(program).with(RECORD + '"' + recording + '"')).processNanos();

    say.accept("Rewriting a temporary copy, and verifying it.");
    Path copy = prober.file("").resolve(name(original));
    Options plain = Options.builder().classPath(libraries).build();
    Options splitting = plain.toBuilder().recording(recording).partOfProgram(true).build();
    List<String> notes = new ArrayList<>();
    Report report;
    try {
      report = Rodata.rewrite(original.path(), copy, splitting);
    } catch (RodataException tooFewSamples) {
      // A refusal of the input itself comes again.
      splitting = plain.toBuilder().methodLimit(JvmLimits.COMPILED_BYTES).build();
      report = Rodata.rewrite(original.path(), copy, splitting);
      if (report.splitMethods() > 0) {
        notes.add(
            "The recording did not show which methods are hot, so all were split. A longer run, or --warm-up, shows more.");
      }
    }
    String scope =
        libraries.isEmpty() && original.libraries().isEmpty()
            ? ""
            : "Its libraries were not tried. To include them, give one folder with all the jars, and --main.\n";
    if (!report.changed()) {
      return new Result(
          Optional.empty(),
          "No constant is worth moving, and no method that ran needs splitting.\nLeave it as it is.\n"
              + scope);
    }
    Verification verification = Rodata.verify(original.path(), copy);
    if (!verification.passed()) {
      throw new RodataException(
          "the copy does not match the original, which is a bug in rodata:\n"
              + String.join("\n", verification.problems()));
    }

    long affordable = (PATIENCE_NANOS / nanos - UNTIMED_RUNS) / (report.splitMethods() > 0 ? 3 : 2);
    int count =
        rounds.orElse((int) Math.max(Sample.FEWEST_ROUNDS, Math.min(USUAL_ROUNDS, affordable)));
    say.accept(
        ("Comparing in " + count + " rounds. Constants moved: " + report.movedLiterals())
            + (". Methods split: " + report.splitMethods() + "."));
    Subject rewritten = Subject.read(copy).borrowingFrom(original);
    Comparison comparison =
        new Experiment(prober, count, progress, say)
            .after(report)
            .compare(List.of(program, launch.apply(rewritten)), List.of(original, rewritten))
            .withWarnings(notes);

    Conclusion conclusion = Conclusion.of(comparison);
    boolean split = conclusion.isFaster() && report.splitMethods() > 0;
    String instructions = report.instructions(split ? lasting(splitting, original) : plain);
    return new Result(Optional.of(comparison), conclusion.toText(instructions, count) + scope);
  }

  private static String name(Subject subject) {
    return Objects.toString(subject.path().toAbsolutePath().normalize().getFileName(), "root");
  }

  /**
   * Returns options that outlast the trial, with the recording under a free name in this folder.
   */
  private Options lasting(Options options, Subject original) {
    if (options.recording().isEmpty()) {
      return options;
    }
    String stem = name(original).replaceFirst("\\.[jw]ar$", "");
    Path kept = Path.of(stem + ".jfr");
    for (int n = 2; Files.exists(kept, LinkOption.NOFOLLOW_LINKS); n++) {
      kept = Path.of(stem + "-" + n + ".jfr");
    }
    try {
      Files.copy(options.recording().get(), kept);
      say.accept("Saved the recording in this folder, for the command below.");
      return options.toBuilder().recording(kept).build();
    } catch (IOException e) {
      say.accept("Cannot save the recording here, so the command below splits cold methods too.");
      return options.toBuilder().recording(null).methodLimit(JvmLimits.COMPILED_BYTES).build();
    }
  }
}
