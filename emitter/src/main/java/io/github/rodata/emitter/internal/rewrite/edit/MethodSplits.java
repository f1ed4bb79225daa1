package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.scan.SplitFacts;
import io.github.rodata.splitter.Splitter;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.TypeKind;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Splits methods of a class file. The pool keeps every index and the other methods are copied as
 * bytes, so that unparsed attributes stay right and reflection keeps its order.
 */
public final class MethodSplits {
  /** How many pieces a method got, or why it got none. */
  public record Fate(int pieces, @Nullable Reason stays) {
    static Fate staying(Reason reason) {
      return new Fate(0, reason);
    }
  }

  /**
   * What came of a class.
   *
   * @param bytes the new class file, or null if no method was split
   * @param fates by the index of the method
   */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  public record Result(byte @Nullable [] bytes, Map<Integer, Fate> fates) {}

  private final ClassFile file;
  private final int limit;
  private final SplitFacts facts;
  private final Map<Integer, MethodNode> roots = new HashMap<>();
  private final List<MethodNode> pieces = new ArrayList<>();
  private final Map<Integer, Fate> fates = new HashMap<>();

  private MethodSplits(ClassFile file, int limit, SplitFacts facts) {
    this.facts = facts;
    this.file = file;
    this.limit = limit;
  }

  /** Splits the methods at some indexes, as far as each can be split. */
  public static Result split(ClassFile file, List<Integer> methods, int limit, SplitFacts facts) {
    Supplier<Result> notUnderstood = () -> none(methods, Reason.NOT_UNDERSTOOD);
    return ClassFile.attempt(
        () -> {
          ClassFile prepared = RoundTrip.prepare(file);
          return RoundTrip.keepsAll(prepared, (index, name) -> methods.contains(index))
              ? new MethodSplits(prepared, limit, facts).split(methods)
              : notUnderstood.get();
        },
        notUnderstood);
  }

  /** Returns the result of leaving the methods whole. */
  private static Result none(List<Integer> methods, Reason why) {
    return new Result(
        null, methods.stream().collect(Collectors.toMap(i -> i, i -> new Fate(0, why))));
  }

  private Result split(List<Integer> methods) {
    ClassNode host = file.parse(ClassReader.EXPAND_FRAMES);
    Splitter splitter =
        new Splitter(
            host,
            new Surroundings() {
              @Override
              public TypeKind kindOf(String type) {
                return facts.kindOf(type);
              }

              @Override
              public boolean followsClosely(AbstractInsnNode insn) {
                return LoadRuns.followsClosely(insn);
              }
            });
    for (int index : methods) {
      fates.put(
          index,
          ClassFile.attempt(
              () -> split(splitter, host, index), () -> Fate.staying(Reason.NOT_UNDERSTOOD)));
    }
    if (roots.isEmpty()) {
      return new Result(null, fates);
    }
    try {
      return new Result(write(), fates);
    } catch (ClassTooLargeException e) {
      roots.keySet().forEach(index -> fates.put(index, Fate.staying(Reason.POOL_TOO_LARGE)));
      return new Result(null, fates);
    }
  }

  private Fate split(Splitter splitter, ClassNode host, int index) {
    MethodNode method = Subroutines.inlined(host.methods.get(index));
    if (facts.isCopied(host, method)) {
      return Fate.staying(Reason.INLINED_ELSEWHERE);
    }
    int known = host.methods.size();
    try {
      splitter.outline(method, limit);
    } catch (Unsplittable e) {
      return new Fate(0, Reason.of(e.obstacle()));
    }
    List<MethodNode> made = host.methods.subList(known, host.methods.size());
    if (made.isEmpty()) {
      return new Fate(0, Reason.NO_CUT);
    }
    roots.put(index, method);
    pieces.addAll(made);
    return new Fate(made.size(), null);
  }

  private byte[] write() {
    ClassWriter writer = new ClassWriter(file.reader(), 0);
    file.reader()
        .accept(
            new MethodPatch(
                writer, Stream.concat(roots.values().stream(), pieces.stream()).toList()),
            0);
    return writer.toByteArray();
  }
}
