package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.format.BlobEncoder;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.array.Filling;
import io.github.rodata.emitter.internal.rewrite.array.FillingFinder;
import io.github.rodata.emitter.internal.rewrite.literal.Frequency;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Mark;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.literal.Span;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the constant arrays of a class, as literals. */
final class ArrayScanner {

  private static final int MIN_TRIAL = 1_024;

  private static final double UNTRIED_RATIO = 0.3;

  private record Found(
      int method,
      Filling filling,
      Mark mark,
      Frequency frequency,
      int codeBytes,
      Set<Object> pooled,
      List<AbstractInsnNode> code) {
    /** HotSpot never compiles a method with so much code, and any copy beats the interpreter. */
    boolean isFasterAsData() {
      return frequency != Frequency.MANY
          || codeBytes > JvmLimits.COMPILED_BYTES
          || (filling.stores() >= (long) ArrayBound.HOT_STORES * filling.objects()
              && 2L * filling.stores() >= filling.elements());
    }
  }

  private final ClassNode node;
  private final Frequencies frequencies;
  private final StringEscapes escapes;
  private final List<Found> found = new ArrayList<>();
  private final Map<Frequency, Double> jarRatios = new EnumMap<>(Frequency.class);
  private final Set<Object> usedElsewhere = new HashSet<>();

  ArrayScanner(ClassNode node, Frequencies frequencies, StringEscapes escapes) {
    this.escapes = escapes;
    this.node = node;
    this.frequencies = frequencies;
    node.fields.forEach(field -> usedElsewhere.add(field.value));
    // A parser lists the names of its tokens and rules, whose symbols its members keep alive.
    node.fields.forEach(field -> usedElsewhere.add(field.name));
    node.methods.forEach(method -> usedElsewhere.add(method.name));
  }

  void scan(int methodIndex, Mark mark) {
    MethodNode method = node.methods.get(methodIndex);
    Set<AbstractInsnNode> inArrays = new HashSet<>();
    Mark fieldMark = Mark.NONE;
    int endOfField = -1;
    for (Filling filling : FillingFinder.find(method)) {
      // A field's annotation also covers the arrays inside its own that are sites by themselves.
      if (filling.head().first() > endOfField) {
        fieldMark = markOfField(method.instructions.get(filling.last()));
        endOfField = filling.last();
      }
      int codeBytes = 0;
      Set<Object> pooled = new HashSet<>();
      List<AbstractInsnNode> code = new ArrayList<>();
      for (Filling.Stretch stretch : filling.stretches()) {
        for (int i = stretch.first(); i <= stretch.last(); i++) {
          AbstractInsnNode instruction = method.instructions.get(i);
          codeBytes += leastLength(instruction);
          if (instruction.getOpcode() >= 0) {
            code.add(instruction);
          }
          if (instruction instanceof LdcInsnNode ldc) {
            pooled.add(ldc.cst);
          }
        }
      }
      Frequency frequency = frequencies.of(method, method.instructions.get(filling.head().first()));
      Found array =
          new Found(methodIndex, filling, fieldMark.or(mark), frequency, codeBytes, pooled, code);
      found.add(array);
      inArrays.addAll(array.isFasterAsData() ? code : List.of());
    }
    noteConstants(method, inArrays);
  }

  /** Notes the constants that a method needs apart from its arrays. */
  void noteConstants(MethodNode method, Set<AbstractInsnNode> inArrays) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LdcInsnNode ldc && !inArrays.contains(ldc)) {
        usedElsewhere.add(ldc.cst);
      }
    }
  }

  /** Returns the mark of the field that an array goes into after its last store, if it does. */
  private Mark markOfField(AbstractInsnNode lastStore) {
    AbstractInsnNode next = lastStore.getNext();
    while (next != null && (next.getOpcode() <= Opcodes.NOP || next.getOpcode() == Opcodes.ALOAD)) {
      next = next.getNext();
    }
    if (next instanceof FieldInsnNode put
        && (put.getOpcode() == Opcodes.PUTSTATIC || put.getOpcode() == Opcodes.PUTFIELD)
        && put.owner.equals(node.name)) {
      for (FieldNode field : node.fields) {
        if (field.name.equals(put.name) && field.desc.equals(put.desc)) {
          return Mark.of(field.invisibleAnnotations);
        }
      }
    }
    return Mark.NONE;
  }

  private static int leastLength(AbstractInsnNode instruction) {
    return switch (instruction.getOpcode()) {
      case -1 -> 0;
      case Opcodes.BIPUSH, Opcodes.NEWARRAY, Opcodes.LDC -> 2;
      case Opcodes.SIPUSH, Opcodes.ANEWARRAY, Opcodes.CHECKCAST -> 3;
      default -> 1;
    };
  }

  /** Returns the arrays whose data is larger than {@code floor}, or that are marked to move. */
  List<Literal> literals(int floor, Mark classMark, IntPredicate isCrowded) {
    Map<Constant, List<Found>> byValue = new LinkedHashMap<>();
    for (Found array : found) {
      byValue
          .computeIfAbsent(new Constant.Array(array.filling.array()), key -> new ArrayList<>())
          .add(array);
    }
    List<Literal> literals = new ArrayList<>();
    byValue.forEach(
        (value, all) -> {
          List<Found> movable = all.stream().filter(Found::isFasterAsData).toList();
          List<Found> uses = movable.isEmpty() ? all : movable;
          Mark mark =
              all.stream().map(Found::mark).reduce(Mark.NONE, Mark::strongest).or(classMark);
          if (value.size() > (mark == Mark.MOVE ? 0 : floor)) {
            literals.add(
                new Literal(
                    value,
                    bytesInClass(uses),
                    uses.stream().map(this::site).toList(),
                    Set.of(Home.ARRAY),
                    mark,
                    movable.isEmpty() ? Reason.SMALL_IN_HOT_CODE : null,
                    uses.stream().anyMatch(use -> isCrowded.test(use.method))));
          }
        });
    return literals;
  }

  private Site site(Found array) {
    Filling.Stretch head = array.filling.head();
    Set<Object> own = new HashSet<>(array.pooled);
    own.removeIf(usedElsewhere::contains);
    return new Site.Fill(
        new Span(array.method, head.first(), head.last()),
        array.frequency,
        array.filling,
        array.codeBytes,
        (int) (jarRatio(array) * (array.codeBytes + bytesInPool(own))),
        own,
        array.frequency != Frequency.MANY && stringsAreOnlyRead(array));
  }

  private boolean stringsAreOnlyRead(Found array) {
    MethodNode method = node.methods.get(array.method);
    return array.code.stream()
        .filter(instruction -> instruction instanceof LdcInsnNode ldc && ldc.cst instanceof String)
        .allMatch(ldc -> escapes.isOnlyRead(method, ldc));
  }

  /** Arrays that move together were deflated together too, so each gets its share of that. */
  private double jarRatio(Found array) {
    return array.frequency == Frequency.AT_MOST_ONCE || !array.isFasterAsData()
        ? jarRatio(List.of(array))
        : jarRatios.computeIfAbsent(
            array.frequency,
            key ->
                jarRatio(
                    found.stream().filter(f -> f.frequency == key && f.isFasterAsData()).toList()));
  }

  /** Deflates a class that has nothing but this code. */
  private static double jarRatio(List<Found> arrays) {
    long bytes = arrays.stream().mapToLong(array -> bytesInClass(List.of(array))).sum();
    if (bytes < MIN_TRIAL) {
      return UNTRIED_RATIO;
    }
    ClassWriter writer = new ClassWriter(0);
    MethodVisitor code = null;
    int method = -1;
    for (Found array : arrays) {
      if (code == null || array.method != method) {
        method = array.method;
        code = writer.visitMethod(Opcodes.ACC_STATIC, "m", "()V", null, null);
      }
      for (AbstractInsnNode instruction : array.code) {
        instruction.accept(code);
      }
    }
    try {
      return (double) BlobEncoder.deflatedSize(writer.toByteArray()) / bytes;
    } catch (MethodTooLargeException | ClassTooLargeException inAnotherOrder) {
      return UNTRIED_RATIO;
    }
  }

  private static int bytesInClass(List<Found> uses) {
    long code = uses.stream().mapToLong(Found::codeBytes).sum();
    return (int) Math.min(Integer.MAX_VALUE, code + bytesInPool(uses.get(0).pooled));
  }

  private static long bytesInPool(Set<Object> entries) {
    long bytes = 0;
    for (Object constant : entries) {
      bytes +=
          constant instanceof String text
              ? 6 + Texts.poolBytes(text)
              : constant instanceof Long || constant instanceof Double ? 9 : 5;
    }
    return bytes;
  }
}
