package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The counts of a whole run. An analysis changes nothing, so its counts of changes are zero.
 *
 * @param classBytes the uncompressed size of the classes read
 * @param longestLiteral the length in characters of the longest string constant, 0 if there is none
 * @param filesAdded holders, decoders and blobs written
 * @param filesRemoved holders, decoders and blobs of an earlier run that nothing uses any more
 * @param unread the classes and libraries that were copied without findings, by location
 * @param hugeMethods the hottest and then the largest first; a rewrite without a method limit looks
 *     for none
 * @param use what the recording says, if there is one
 * @param signed whether the input itself carries a signature
 */
public record Totals(
    long sizeBefore,
    long sizeAfter,
    boolean changed,
    int classes,
    long classBytes,
    int longestLiteral,
    int classesChanged,
    int filesAdded,
    int filesRemoved,
    int fieldsDropped,
    SortedMap<String, Unread> unread,
    List<HugeMethod> hugeMethods,
    Sizes sizes,
    @Nullable Use use,
    boolean signed,
    boolean signaturesStripped,
    Surprises surprises) {

  /**
   * What the user may not expect.
   *
   * @param idleGlobs each glob that matched no class
   * @param generatedClasses the holders and decoders that the input had already
   * @param rewrittenClasses the classes of the input that an earlier rewrite took text from
   * @param classesCallingLiterals the classes of the output that need the runtime jar
   * @param attributes the attributes that keep literals in a class, by its location
   */
  public record Surprises(
      List<Setting> idleGlobs,
      int generatedClasses,
      int rewrittenClasses,
      int classesCallingLiterals,
      SortedMap<String, List<String>> attributes,
      List<String> warnings) {
    /** A glob is idle only if it matched in neither input. */
    Surprises plus(Surprises other) {
      SortedMap<String, List<String>> allAttributes = new TreeMap<>(attributes);
      allAttributes.putAll(other.attributes);
      return new Surprises(
          idleGlobs.stream().filter(other.idleGlobs::contains).toList(),
          generatedClasses + other.generatedClasses,
          rewrittenClasses + other.rewrittenClasses,
          classesCallingLiterals + other.classesCallingLiterals,
          allAttributes,
          Stream.concat(warnings.stream(), other.warnings.stream()).toList());
    }
  }

  public List<String> malformedClassWarnings() {
    return unread.entrySet().stream()
        .filter(file -> file.getValue().reason() == Reason.MALFORMED)
        .map(file -> "Warning: " + file.getKey() + " is malformed, and stays as it is.")
        .toList();
  }

  /** Returns the counts of two inputs together. */
  Totals plus(Totals other) {
    SortedMap<String, Unread> allUnread = new TreeMap<>(unread);
    allUnread.putAll(other.unread);
    return new Totals(
        sizeBefore + other.sizeBefore,
        sizeAfter + other.sizeAfter,
        changed || other.changed,
        classes + other.classes,
        classBytes + other.classBytes,
        Math.max(longestLiteral, other.longestLiteral),
        classesChanged + other.classesChanged,
        filesAdded + other.filesAdded,
        filesRemoved + other.filesRemoved,
        fieldsDropped + other.fieldsDropped,
        allUnread,
        Stream.concat(hugeMethods.stream(), other.hugeMethods.stream())
            .sorted(HugeMethod.ORDER)
            .toList(),
        sizes.plus(other.sizes),
        use == null || other.use == null ? null : use.plus(other.use),
        signed || other.signed,
        signaturesStripped || other.signaturesStripped,
        surprises.plus(other.surprises));
  }
}
