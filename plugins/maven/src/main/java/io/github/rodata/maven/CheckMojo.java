package io.github.rodata.maven;

import io.github.rodata.emitter.Check;
import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Fails the build if a method, a pool or a string of the project's classes is about to outgrow the
 * class file. It writes its findings to target/rodata/check.json.
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class CheckMojo extends RodataMojo {
  /** The share of a limit that is allowed, from 1 to 99. */
  @Parameter(property = "rodata.percent", defaultValue = "90")
  private int percent;

  /** Fails also for a method of more than 8,000 bytes, which HotSpot never compiles. */
  @Parameter(property = "rodata.jit", defaultValue = "false")
  private boolean jit;

  /** Whether strings count. Turn it off for a generator that cuts them to fit. */
  @Parameter(property = "rodata.strings", defaultValue = "true")
  private boolean strings;

  @Override
  boolean needsLibraries() {
    return false;
  }

  @Override
  void run(Options options) throws IOException {
    Limits limits = parse(share -> new Limits(share, jit, strings), percent);
    if (!hasClasses()) {
      getLog().warn("Nothing to check: the project has no compiled class");
      return;
    }
    // A rewrite in place would hide the sizes that the compiler must fit.
    TrackedOutput tracked = tracked(classesDirectory());
    Path classes = tracked.hasOriginal() ? tracked.original() : classesDirectory();
    Check check = Rodata.check(List.of(classes), limits, options);
    check.writeJson(workDirectory().resolve("check.json"));
    if (!check.passed()) {
      throw new RodataException(check.summary());
    }
    log(check.summary());
  }
}
