package io.github.rodata.emitter.fit;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.fit.ClassDraft.Relief;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.splitter.JvmLimits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class as the calls that its generator made, on its way to a visitor. Trials get new labels and
 * stand-ins for its attributes, since ASM writes into both.
 */
public final class RecordedClass {
  /** No trial can ask an attribute what it adds to the pool. */
  private static final int ROOM_FOR_ATTRIBUTES = 256;

  private static final class StandIn extends Attribute {
    final Attribute real;

    StandIn(Attribute real) {
      super(real.type);
      this.real = real;
    }

    @Override
    public boolean isCodeAttribute() {
      return real.isCodeAttribute();
    }

    @Override
    protected ByteVector write(
        ClassWriter writer, byte @Nullable [] code, int length, int stack, int locals) {
      return new ByteVector();
    }
  }

  private final CallLog calls;
  private final ClassVisitor next;
  private final Supplier<ClassWriter> writers;
  private final GeneratorFacts facts;

  /** Takes a visitor that has not been visited, and that is a writer or leads to one if it can. */
  public RecordedClass(CallLog calls, ClassVisitor next, GeneratorFacts facts) {
    this.calls = calls;
    this.next = next;
    ClassVisitor last = next;
    while (last != null && !(last instanceof ClassWriter)) {
      last = last.getDelegate();
    }
    ClassWriter writer =
        last instanceof ClassWriter found ? found : new ClassWriter(ClassWriter.COMPUTE_MAXS);
    TrialWriter.liftLimits(writer);
    writers = TrialWriter.like(writer);
    this.facts =
        writer.hasFlags(ClassWriter.COMPUTE_FRAMES)
            ? facts.computingFrames(TrialWriter.hierarchyOf(writer))
            : facts;
  }

  /**
   * Passes the class on, and its extra classes before it. Returns what changed, if anything had to.
   *
   * @throws RodataException if it cannot be made to fit, and then nothing was passed on
   */
  public Optional<Fitted> passOn(int methodLimit, @Nullable BiConsumer<String, byte[]> sink) {
    Map<String, Integer> lengths = lengthsAsItIs();
    if (lengths != null && lengths.values().stream().allMatch(length -> length <= methodLimit)) {
      calls.replay(next, UnaryOperator.identity());
      return Optional.empty();
    }
    Fitted fitted;
    try {
      fitted =
          new Fitting(methodLimit, sink != null, facts.classFiles())
              .fit((limit, relief) -> draft(lengths, limit, relief, sink != null));
    } catch (Unfit e) {
      String member = e.member().isEmpty() ? "" : "." + e.member();
      throw new RodataException(
          "cannot fit " + tree().name + member + " in a class file: " + e.getMessage());
    }
    if (sink != null) {
      fitted.extraClasses().forEach(sink);
    }
    fitted.methods().stream()
        .filter(method -> method.attrs != null)
        .forEach(method -> method.attrs.replaceAll(each -> ((StandIn) each).real));
    calls.replay(
        Fitted.patch(next, fitted.methods(), fitted.newFields()), UnaryOperator.identity());
    return Optional.of(fitted);
  }

  /** Returns the bytes of code of each method, or null if the class cannot be written. */
  private @Nullable Map<String, Integer> lengthsAsItIs() {
    // The frames of a method that is far too long take much memory to compute.
    if (calls.size() > JvmLimits.CODE_BYTES
        && tree().methods.stream()
            .anyMatch(method -> Attempt.sizes(method).getMinSize() > JvmLimits.CODE_BYTES)) {
      return null;
    }
    try {
      return codeLengths(draft(new ClassNode(), List.of(), true).write(UnaryOperator.identity()));
    } catch (RuntimeException e) {
      // If no limit is the cause, it comes again in the first attempt.
      return null;
    }
  }

  /** Returns the bytes of code of each method of a class file, by its name and descriptor. */
  public static Map<String, Integer> codeLengths(byte[] classFile) {
    ClassFile file = ClassFile.skim(classFile);
    Map<String, Integer> lengths = new HashMap<>();
    file.code().stream()
        .filter(code -> code.length() > 0)
        .forEach(code -> lengths.put(file.nameOf(code) + file.descriptorOf(code), code.length()));
    return lengths;
  }

  private ClassDraft draft(
      @Nullable Map<String, Integer> lengths, int limit, Relief relief, boolean extraClasses) {
    ClassNode type = tree();
    boolean all = lengths == null || relief == Relief.ALL_METHODS;
    return draft(
        type,
        type.methods.stream()
            .filter(
                method ->
                    all
                        || requireNonNull(lengths).getOrDefault(method.name + method.desc, 0)
                            > limit)
            .toList(),
        extraClasses);
  }

  private ClassDraft draft(ClassNode type, List<MethodNode> open, boolean extraClasses) {
    return new ClassDraft(
        type,
        open,
        false,
        this::copyTo,
        writers,
        calls.hasAttributes() ? ROOM_FOR_ATTRIBUTES : 0,
        facts.around(type, extraClasses));
  }

  private ClassNode tree() {
    ClassNode type = new ClassNode();
    copyTo(type);
    return type;
  }

  private void copyTo(ClassVisitor trial) {
    IdentityHashMap<Object, Label> labels = new IdentityHashMap<>();
    calls.replay(trial, argument -> copy(argument, labels));
  }

  private static Object copy(Object argument, IdentityHashMap<Object, Label> labels) {
    if (argument instanceof Label) {
      return labels.computeIfAbsent(argument, unused -> new Label());
    } else if (argument instanceof Object[] elements) {
      Object[] copies = elements.clone();
      Arrays.setAll(copies, i -> copy(elements[i], labels));
      return copies;
    }
    return argument instanceof Attribute attribute ? new StandIn(attribute) : argument;
  }
}
