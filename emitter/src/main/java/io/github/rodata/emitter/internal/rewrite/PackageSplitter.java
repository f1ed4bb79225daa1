package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.PackageEditor.EditedClass;
import io.github.rodata.emitter.internal.rewrite.edit.MethodSplits;
import io.github.rodata.emitter.internal.rewrite.edit.MethodSplits.Fate;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.survey.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.survey.HugeMethod.Why;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import io.github.rodata.splitter.Obstacle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits the methods of one package that are still too long once its constants have moved.
 *
 * @param limit the most bytes that a method may have
 */
record PackageSplitter(Setup setup, Container container, Scans archive, Tally tally, int limit) {
  private static final Why NOT_SAMPLED =
      new Why("not_sampled", "no sample of the recording has it");

  /** Takes the classes of a package with their scans, and adds to their edits. */
  PackageEditor.Result split(
      List<Entry> classes, List<ClassScan> scans, PackageEditor.Result edited) {
    Map<Entry, EditedClass> edits = new HashMap<>();
    edited.classes().forEach(each -> edits.put(each.entry(), each));
    List<Optional<EditedClass>> all =
        Parallel.map(
            IntStream.range(0, classes.size()).boxed().toList(),
            i ->
                Optional.ofNullable(
                    split(classes.get(i), scans.get(i), edits.get(classes.get(i)))));
    return new PackageEditor.Result(
        edited.plan(),
        all.stream().flatMap(Optional::stream).toList(),
        edited.folder(),
        edited.section());
  }

  private @Nullable EditedClass split(Entry entry, ClassScan scan, @Nullable EditedClass edited) {
    ClassFile original = new ClassFile(container.read(entry));
    ClassFile file = edited == null ? original : new ClassFile(edited.bytes());
    if (!original.hasMethodOver(limit) && !file.hasMethodOver(limit)) {
      return edited;
    }
    Map<Integer, Fate> fates = new HashMap<>();
    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < file.code().size(); i++) {
      ClassFile.Code code = file.code().get(i);
      if (code.length() <= limit) {
        fates.put(i, new Fate(0, null));
      } else if (ClassScan.isInitializer(file.nameOf(code), file.descriptorOf(code))) {
        fates.put(i, new Fate(0, Why.of(Obstacle.INITIALIZER)));
      } else if (setup.mayHaveRun(scan.name(), file.nameOf(code) + file.descriptorOf(code))) {
        chosen.add(i);
      } else {
        fates.put(i, new Fate(0, NOT_SAMPLED));
      }
    }
    MethodSplits.Result result = split(entry, original, file, chosen);
    fates.putAll(result.fates());
    fates.forEach(
        (index, fate) -> {
          ClassFile.Code code = file.code().get(index);
          // A new initializer comes after the original's methods.
          int before = index < original.code().size() ? original.code().get(index).length() : 0;
          if (Math.max(before, code.length()) > limit) {
            tally.hugeMethod(
                new HugeMethod(
                    container.location(entry),
                    scan.name().replace('/', '.'),
                    file.nameOf(code),
                    file.descriptorOf(code),
                    before > limit ? before : code.length(),
                    fate.pieces(),
                    fate.stays(),
                    setup.samplesIn(scan.name(), file.nameOf(code) + file.descriptorOf(code))));
          }
        });
    byte[] bytes = result.bytes();
    if (bytes == null) {
      return edited;
    }
    return edited == null
        ? new EditedClass(entry, bytes, setup.pools().read(file).callsLiterals(), 0, Set.of())
        : new EditedClass(
            entry, bytes, edited.callsLiterals(), edited.fieldsDropped(), edited.holders());
  }

  private MethodSplits.Result split(
      Entry entry, ClassFile original, ClassFile file, List<Integer> methods) {
    if (methods.isEmpty()) {
      return new MethodSplits.Result(null, Map.of());
    }
    Reason reason = archive.whyWhole(entry, original);
    return reason == null
        ? MethodSplits.split(file, methods, limit, archive.splitFacts(entry))
        : MethodSplits.none(methods, Why.of(reason));
  }
}
