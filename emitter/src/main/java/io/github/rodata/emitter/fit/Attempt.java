package io.github.rodata.emitter.fit;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RelocatableNames;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.fit.ClassDraft.Relief;
import io.github.rodata.emitter.internal.rewrite.edit.Subroutines;
import io.github.rodata.emitter.internal.rewrite.scan.SplitFacts;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Splitter;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/**
 * One try at making a class fit, with holders of its own, so that a failure leaves nothing behind.
 */
final class Attempt {
  private final ClassDraft draft;
  private final ClassNode type;
  private final int limit;
  private final Fitting terms;
  private final RelocatableNames names;
  private final Emitter keeping = new Emitter(Options.defaults());

  /** Code that runs once has no use for a template, which would double the memory. */
  private final Emitter forgetting =
      new Emitter(Options.builder().strategy(Strategy.UNCACHED).build());

  private final Set<MethodNode> changed = new HashSet<>();
  private final Map<String, Splitter.Split> splits = new LinkedHashMap<>();

  Attempt(ClassDraft draft, int limit, Fitting terms, RelocatableNames names) {
    this.draft = draft;
    this.type = draft.type();
    this.limit = limit;
    this.terms = terms;
    this.names = names;
  }

  /** Returns null if the pool overflows. */
  @Nullable Fitted run(Relief relief, boolean companions) {
    int declared = type.methods.size();
    int fields = type.fields.size();
    List<MethodNode> open = new ArrayList<>(draft.open());
    open.removeIf(method -> whyKept(method) != null);
    if (terms.extraClasses()) {
      liftData(
          open.stream()
              .filter(method -> relief == Relief.ALL_METHODS || isOversized(method))
              .toList(),
          relief);
    }
    ClassLiterals holders = terms.extraClasses() ? keeping.forClass(type.name, type.version) : null;
    changed.addAll(new LongStrings(type, holders).lift(open, terms.classFiles()));
    if (!companions && Pools.overflow(draft.writers().get(), draft.open())) {
      return null;
    }
    List<ClassNode> extras = split(companions);
    changed.addAll(type.methods.subList(declared, type.methods.size()));
    return write(extras, type.fields.subList(fields, type.fields.size()));
  }

  private @Nullable String whyKept(MethodNode method) {
    if (method.attrs != null && method.attrs.stream().anyMatch(Attribute::isCodeAttribute)) {
      return "an attribute of its code may hold offsets, so leave that out or shorten the method";
    }
    return isOversized(method) && new SplitFacts(terms.classFiles()).isCopied(type, method)
        ? "its code gets copied into other classes, which would lack its pieces, so move some of it to a function that is not inlined"
        : null;
  }

  private boolean isOversized(MethodNode method) {
    return (draft.rough() && method.instructions.size() > 0) || sizes(method).getMaxSize() > limit;
  }

  static CodeSizeEvaluator sizes(MethodNode method) {
    CodeSizeEvaluator sizes = new CodeSizeEvaluator(null);
    method.instructions.accept(sizes);
    return sizes;
  }

  private void liftData(List<MethodNode> methods, Relief relief) {
    ClassLiterals kept = keeping.forClass(type.name, type.version);
    ClassLiterals readOnce = forgetting.forClass(type.name, type.version);
    for (MethodNode method : methods) {
      ClassLiterals literals = method.name.equals("<clinit>") ? readOnce : kept;
      if (ArrayLifter.lift(
          method, names::keeps, array -> code(out -> literals.loadArray(out, array)))) {
        changed.add(method);
      }
    }
    if (relief != Relief.NONE) {
      changed.addAll(
          Pools.tabulate(methods, names::keeps, table -> code(out -> kept.loadShared(out, table))));
    }
  }

  static InsnList code(Consumer<MethodVisitor> writer) {
    MethodNode buffer = new MethodNode();
    writer.accept(buffer);
    return buffer.instructions;
  }

  /** Returns the classes that the pieces need. */
  private List<ClassNode> split(boolean companions) {
    Map<MethodNode, Integer> limits = new LinkedHashMap<>();
    Set<MethodNode> open = new HashSet<>(draft.open());
    for (ListIterator<MethodNode> all = type.methods.listIterator(); all.hasNext(); ) {
      MethodNode method = all.next();
      boolean wanted =
          open.contains(method)
              ? isOversized(method)
              : changed.contains(method) && sizes(method).getMaxSize() > JvmLimits.CODE_BYTES;
      if (wanted && (draft.rough() || whyKept(method) == null)) {
        MethodNode inlined = Subroutines.inlined(method);
        all.set(inlined);
        limits.put(inlined, whyKept(method) == null ? limit : Integer.MAX_VALUE);
      }
    }
    Splitter splitter = new Splitter(type, draft.surroundings());
    // A generator's writer, which is asked about classes, may belong to one thread.
    Iterator<Supplier<Splitter.Split>> atOnce =
        draft.rough()
            ? splitter
                .fit(List.copyOf(limits.keySet()), method -> requireNonNull(limits.get(method)))
                .iterator()
            : null;
    limits.forEach(
        (method, most) -> {
          try {
            splits.put(
                method.name + method.desc,
                atOnce != null
                    ? atOnce.next().get()
                    : splitter.fit(method, most, terms.extraClasses()));
          } catch (Unsplittable e) {
            throw new Unfit(method, e.getMessage() + advice(e.obstacle()));
          }
        });
    changed.addAll(limits.keySet());
    splits.values().removeIf(split -> split.pieces() == 0);
    if (companions) {
      splitter.moveToCompanions();
    }
    return splitter.extraClasses();
  }

  private static String advice(Obstacle obstacle) {
    return switch (obstacle) {
      case UNKNOWN_TYPE -> ", so give frames or call commonSupertype";
      case NO_CAST -> ", so let classFiles find that type, or allow extra classes";
      default -> "";
    };
  }

  private @Nullable Fitted write(List<ClassNode> extras, List<FieldNode> newFields) {
    List<MethodNode> methods = type.methods.stream().filter(changed::contains).toList();
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (Emitter emitter : List.of(keeping, forgetting)) {
      emitter
          .files()
          .forEach((path, file) -> files.put(path.substring(0, path.lastIndexOf('.')), file));
    }
    try {
      byte[] classFile = draft.write(writer -> Fitted.patch(writer, methods, newFields));
      extras.forEach(extra -> files.put(extra.name, write(extra)));
      return new Fitted(classFile, methods, newFields, files, splits, names.released());
    } catch (ClassTooLargeException e) {
      return null;
    } catch (MethodTooLargeException e) {
      MethodNode method =
          type.methods.stream()
              .filter(
                  each ->
                      each.name.equals(e.getMethodName()) && each.desc.equals(e.getDescriptor()))
              .findAny()
              .orElseThrow();
      throw new Unfit(
          method, Objects.requireNonNullElse(whyKept(method), Obstacle.NO_CUT.explanation()));
    } catch (RuntimeException e) {
      boolean tooLong =
          e instanceof IllegalArgumentException && String.valueOf(e.getMessage()).contains("UTF8");
      throw new Unfit(
          "",
          tooLong
              ? "a name, an annotation or a bootstrap argument has more than 65,535 bytes, as only ldc and constant fields may"
              : "its writer fails with " + e + ", so check its code and getCommonSuperClass");
    }
  }

  /** A companion's frames are found as its class's are, but its pool starts empty. */
  private byte[] write(ClassNode extra) {
    ClassWriter writer =
        draft.surroundings().computesFrames()
            ? new TrialWriter(
                null,
                ClassWriter.COMPUTE_FRAMES,
                (left, right) -> requireNonNull(draft.surroundings().commonSupertype(left, right)))
            : new ClassWriter(0);
    extra.accept(writer);
    return writer.toByteArray();
  }
}
