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
import java.util.Iterator;
import java.util.LinkedHashMap;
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
    Map<Integer, MethodNode> chosen = new LinkedHashMap<>();
    for (int index : methods) {
      MethodNode method = host.methods.get(index);
      if (facts.isCopied(host, method)) {
        fates.put(index, Fate.staying(Reason.INLINED_ELSEWHERE));
      } else {
        chosen.put(index, Subroutines.inlined(method));
      }
    }
    Iterator<Supplier<Splitter.Split>> splits =
        splitter.outline(List.copyOf(chosen.values()), limit).iterator();
    int declared = host.methods.size();
    chosen.forEach(
        (index, method) ->
            fates.put(
                index,
                ClassFile.attempt(
                    () -> take(splits.next(), index, method),
                    () -> Fate.staying(Reason.NOT_UNDERSTOOD))));
    pieces.addAll(host.methods.subList(declared, host.methods.size()));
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

  private Fate take(Supplier<Splitter.Split> split, int index, MethodNode root) {
    int made;
    try {
      made = split.get().pieces();
    } catch (Unsplittable e) {
      return new Fate(0, Reason.of(e.obstacle()));
    }
    if (made == 0) {
      return Fate.staying(Reason.NO_CUT);
    }
    roots.put(index, root);
    return new Fate(made, null);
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
