package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Extent;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import io.github.rodata.splitter.JvmLimits;
import java.util.List;
import java.util.stream.Stream;

/**
 * The size of some classes, and how close they come to the limits of a class file.
 *
 * @param classBytes their uncompressed size
 * @param longestLiteral the most characters in a string constant, 0 if there is none
 * @param method the most bytes of code in a method
 * @param pool the most entries in a pool
 * @param string the most bytes in a string constant
 * @param huge how many methods the JIT refuses, not counting static initializers
 */
public record Sizes(
    int classes,
    long classBytes,
    int longestLiteral,
    int method,
    int pool,
    int string,
    int huge,
    List<Extent> near) {
  public static final Sizes NONE = new Sizes(0, 0, 0, 0, 0, 0, 0, List.of());

  /** Takes a class whose methods cannot be measured. */
  public static Sizes ofUnmeasured(ClassFile file, int longestLiteral) {
    return new Sizes(1, file.bytes().length, longestLiteral, 0, 0, 0, 0, List.of());
  }

  /** Measures one class. */
  public static Sizes of(ClassFile file, int longestLiteral, String location, Limits limits) {
    Pool pool = file.pool();
    int string = 0;
    for (int index = pool.last(Pool.STRING); index != 0; index = pool.previous(index)) {
      string = Math.max(string, pool.length(pool.first(index)));
    }
    return new Sizes(
        1,
        file.bytes().length,
        longestLiteral,
        file.longestMethod(),
        pool.count() - 1,
        string,
        huge(file),
        Extent.near(file, location, limits));
  }

  private static int huge(ClassFile file) {
    int huge = 0;
    if (file.hasMethodOver(JvmLimits.COMPILED_BYTES)) {
      for (ClassFile.Code code : file.code()) {
        huge += Extent.isHuge(file, code) ? 1 : 0;
      }
    }
    return huge;
  }

  Sizes plus(Sizes other) {
    return new Sizes(
        classes + other.classes,
        classBytes + other.classBytes,
        Math.max(longestLiteral, other.longestLiteral),
        Math.max(method, other.method),
        Math.max(pool, other.pool),
        Math.max(string, other.string),
        huge + other.huge,
        other.near.isEmpty()
            ? near
            : Stream.concat(near.stream(), other.near.stream())
                .sorted(Extent.NEAREST_FIRST)
                .toList());
  }
}
