package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.Editor;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.jar.ClassFilter;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.survey.Sizes;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads classes only for their sizes. */
public final class LimitsPass implements Editor {
  private final Limits limits;
  private final ClassFilter filter;
  private final Tally tally = new Tally(null);

  private LimitsPass(Limits limits, Options options) {
    this.limits = limits;
    this.filter = new ClassFilter(options);
  }

  /** Returns the counts of all inputs together. */
  public static Totals run(List<Path> inputs, Limits limits, Options options) {
    LimitsPass pass = new LimitsPass(limits, options);
    Set<Path> seen = new HashSet<>();
    for (Path input : inputs) {
      if (seen.add(input.toAbsolutePath().normalize())) {
        try (Container container = Archives.open(input)) {
          Archives.read(container, Ruling.of(Treatment.OPENED), pass);
        }
      }
    }
    Totals totals =
        pass.tally.totals(
            Written.unchanged(0), false, pass.filter.idleGlobs(), options.settingSyntax());
    if (totals.classes() == 0) {
      throw Refusals.refused(
          inputs.stream().map(Path::toString).collect(Collectors.joining(", ")),
          "there is no class to check. Compile first, and check the path and any globs.");
    }
    return totals;
  }

  @Override
  public void edit(Container container, Changes changes, Treatment treatment) {
    Parallel.forEach(container.entries(), entry -> read(container, entry));
  }

  @Override
  public void visited(Visit visit) {
    tally.visited(visit);
  }

  private void read(Container container, Entry entry) {
    // A holder's strings are full on purpose.
    if (!Place.isClassName(entry.name()) || Place.isGenerated(entry.name())) {
      return;
    }
    String name = Place.of(entry.name()).className();
    String location = container.location(entry);
    filter.saw(name);
    if (!filter.accepts(name)) {
      return;
    }
    if (entry.kind() == Entry.Kind.PACKED) {
      tally.unread(location, Reason.UNKNOWN_COMPRESSION, "");
      return;
    }
    byte[] bytes = container.read(entry);
    if (ClassFile.isTooNew(bytes)) {
      tally.unread(location, Reason.VERSION_TOO_NEW, "");
    } else if (ClassFile.isClass(bytes)) {
      try {
        tally.sized(Sizes.of(new ClassFile(bytes), location, limits));
      } catch (RuntimeException e) {
        tally.unread(location, Reason.MALFORMED, "");
        return;
      }
      tally.classRead(name, bytes.length, 0);
    }
  }
}
