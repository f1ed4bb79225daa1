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
import io.github.rodata.emitter.internal.archive.jar.ClassFilter;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Sizes;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads classes only for their sizes. */
public final class LimitsPass implements Editor {
  /** The counts of all inputs together, and each glob that matched no class. */
  public record Result(Totals totals, List<Setting> idleGlobs) {}

  private final Limits limits;
  private final ClassFilter filter;
  private final Totals totals = new Totals();

  private LimitsPass(Limits limits, Options options) {
    this.limits = limits;
    this.filter = new ClassFilter(options);
  }

  public static Result run(List<Path> inputs, Limits limits, Options options) {
    LimitsPass pass = new LimitsPass(limits, options);
    Set<Path> seen = new HashSet<>();
    for (Path input : inputs) {
      if (seen.add(input.toAbsolutePath().normalize())) {
        try (Container container = Archives.open(input)) {
          Archives.read(container, Ruling.of(Treatment.OPENED), pass);
        }
      }
    }
    if (pass.totals.classes() == 0) {
      throw Refusals.refused(
          inputs.stream().map(Path::toString).collect(Collectors.joining(", ")),
          "there is no class to check. Compile first, and check the path and any globs.");
    }
    return new Result(pass.totals, pass.filter.idleGlobs());
  }

  @Override
  public void edit(Container container, Changes changes, Treatment treatment) {
    Parallel.forEach(container.entries(), entry -> read(container, entry));
  }

  @Override
  public void visited(Visit visit) {
    totals.add(visit);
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
      totals.addUnread(location, Reason.UNKNOWN_COMPRESSION);
      return;
    }
    byte[] bytes = container.read(entry);
    if (ClassFile.isTooNew(bytes)) {
      totals.addUnread(location, Reason.VERSION_TOO_NEW);
    } else if (ClassFile.isClass(bytes)) {
      try {
        totals.add(Sizes.of(new ClassFile(bytes), 0, location, limits));
      } catch (RuntimeException e) {
        totals.addUnread(location, Reason.MALFORMED);
      }
    }
  }
}
