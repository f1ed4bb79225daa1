package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Evaluates the sites of rule R12. Wherever code makes or loads an array, it takes in every
 * constant store that no program could tell from an earlier one. A rewrite that moved some of those
 * stores, or all, then has the same steps as its original.
 */
public final class ArraySites {
  /** Keeps the comparison of two images off the end of the thread's stack. */
  private static final int MAX_LEVELS = 255;

  /** A constant element, the last step of its code, and the locals that it overwrites. */
  private record Value(Object element, int last, Set<Integer> temporaries) {}

  private final StepGraph graph;
  private final ComputedElements computedElements;
  private final Map<Integer, ArraySite> sites = new HashMap<>();

  private ArraySites(StepGraph graph) {
    this.graph = graph;
    this.computedElements = new ComputedElements(graph);
  }

  /** Returns the steps with one for each array, and without the stores that it takes in. */
  public static List<Step> evaluate(CodeAttribute code, List<Step> evaluated) {
    return evaluate(code, evaluated, image -> true);
  }

  /** Does the same for some arrays, and leaves the steps of the others. */
  public static List<Step> evaluate(
      CodeAttribute code, List<Step> evaluated, Predicate<ArrayImage> wanted) {
    List<Step> steps = withoutNops(evaluated);
    ArraySites arrays = read(code, steps);
    BitSet takenIn = new BitSet();
    List<Step> left = new ArrayList<>();
    for (int at = 0; at < steps.size(); at = takenIn.nextClearBit(at + 1)) {
      Step step = steps.get(at);
      ArraySite site = arrays.sites.get(at);
      ArrayImage image = site == null ? null : site.image();
      if (site == null || image == null || !wanted.test(image)) {
        left.add(step);
        continue;
      }
      takenIn.set(at + 1, site.made + 1);
      site.takenIn.forEach((first, last) -> takenIn.set(first, last + 1));
      Operation filled = new Operation.FilledArray(image, site.temporaries);
      left.add(
          new Step(
              step.first(), steps.get(site.made).last(), filled, Step.Source.CLASS, List.of()));
    }
    return left;
  }

  /** Returns the arrays that come from holders, as the stores after their loads leave them. */
  public static List<ArrayImage> heldImages(CodeAttribute code, List<Step> evaluated) {
    List<Step> steps = withoutNops(evaluated);
    return read(code, steps).sites.entrySet().stream()
        .filter(site -> steps.get(site.getKey()).operation() instanceof Operation.FreshArray)
        .map(site -> site.getValue().image())
        .toList();
  }

  /** When stores go, the nop before them may be left with no step to take it in. */
  private static List<Step> withoutNops(List<Step> steps) {
    Plain nop = new Plain(Opcodes.NOP, null, List.of());
    return steps.stream().filter(step -> !nop.equals(step.operation())).toList();
  }

  private static ArraySites read(CodeAttribute code, List<Step> steps) {
    ArraySites arrays = new ArraySites(new StepGraph(code, steps));
    // Backwards, so that an array finds those in it finished.
    for (int at = steps.size() - 1; at >= 0; at--) {
      arrays.readSite(at);
    }
    return arrays;
  }

  private void readSite(int at) {
    ArrayImage start = null;
    int made = at;
    Integer length = integer(at);
    if (graph.operation(at) instanceof Operation.FreshArray held) {
      start = ArrayImage.ofHeld(held.array().value());
    } else if (length != null && length >= 0 && straight(++made) instanceof Plain create) {
      String type = ArrayElements.typeMadeBy(create);
      start = type == null ? null : ArrayImage.of(type, length, new TreeMap<>());
    }
    if (start != null) {
      ArraySite site = new ArraySite(start, made);
      boolean more = true;
      while (more) {
        more = site.readStore() || site.readClearing() || site.readMoveToLocal();
      }
      sites.put(at, site);
    }
  }

  /** Returns what a step does, if it always follows the one before it. */
  private @Nullable Operation straight(int at) {
    return graph.isStraight(at) ? graph.operation(at) : null;
  }

  private int opcode(int at) {
    return graph.isStraight(at) ? graph.opcode(at) : -1;
  }

  private int localOf(int at, int opcode) {
    return graph.isStraight(at) ? graph.local(at, opcode) : -1;
  }

  private @Nullable Integer integer(int at) {
    return graph.operation(at) instanceof Plain plain ? plain.integer() : null;
  }

  /** Returns the constant that the code from a step on gives an element of a type. */
  private @Nullable Value constant(int at, String type) {
    if (type.length() == 1) {
      Long bits = straight(at) instanceof Plain push ? ArrayElements.bits(push, type) : null;
      return bits == null ? null : new Value(bits, at, Set.of());
    }
    Value value = graph.isStraight(at) ? reference(at) : null;
    if (value == null || !ArrayElements.fits(value.element, type)) {
      return null;
    }
    int last = value.last;
    while (straight(last + 1) instanceof Plain cast && cast.opcode() == Opcodes.CHECKCAST) {
      String castType = ArrayElements.typeNamedBy(cast);
      if (castType == null || !ArrayElements.fits(value.element, castType)) {
        return null;
      }
      last++;
    }
    return new Value(value.element, last, value.temporaries);
  }

  private @Nullable Value reference(int at) {
    ArraySite inner = sites.get(at);
    if (inner != null) {
      return inner.asElement();
    }
    if (graph.operation(at) instanceof Operation.Text text) {
      return new Value(text.text(), at, Set.of());
    }
    return opcode(at) == Opcodes.ACONST_NULL ? new Value(ArrayElements.NULL, at, Set.of()) : null;
  }

  /** One array, and the code that follows it for as long as nothing else can see the array. */
  private final class ArraySite {
    private final ArrayImage start;
    private final int made;
    private final SortedMap<Integer, Object> elements;
    private final Set<Integer> computed = new HashSet<>();
    private final Map<Integer, Set<Integer>> temporaries = new TreeMap<>();

    /** The first and last step of each run that it takes in. */
    private final Map<Integer, Integer> takenIn = new HashMap<>();

    private int storesLeft;
    private int last;

    /** Where the array is, or -1 while it is on the stack. */
    private int local = -1;

    ArraySite(ArrayImage start, int made) {
      this.start = start;
      this.elements = new TreeMap<>(start.elements());
      this.made = made;
      this.last = made;
    }

    ArrayImage image() {
      return ArrayImage.of(start.type(), start.length(), elements);
    }

    boolean readStore() {
      int first = last + 1;
      boolean same =
          local < 0 ? opcode(first) == Opcodes.DUP : localOf(first, Opcodes.ALOAD) == local;
      Integer index = same && graph.isStraight(first + 1) ? integer(first + 1) : null;
      if (index == null || index < 0 || index >= start.length()) {
        return false;
      }
      String type = start.type().substring(1);
      Value value = computed.contains(index) ? null : constant(first + 2, type);
      if (value != null
          && opcode(value.last + 1) == ArrayElements.storeOf(type)
          && !value.temporaries.contains(local)) {
        if (value.element.equals(0L) || value.element.equals(ArrayElements.NULL)) {
          elements.remove(index);
        } else {
          elements.put(index, value.element);
        }
        takeIn(value.last + 1, value.temporaries);
        return true;
      }
      int store = computedElements.storeOf(first + 2);
      // A handler can see an array in a local, but not one on the stack.
      if (store < 0
          || (local >= 0 && (graph.isInTry(first) || graph.uses(local, first + 2, store)))) {
        return false;
      }
      computed.add(index);
      storesLeft++;
      last = store;
      return true;
    }

    /** Reads what a rewrite leaves of the local that held an inner array. */
    boolean readClearing() {
      int cleared =
          opcode(last + 1) == Opcodes.ACONST_NULL ? localOf(last + 2, Opcodes.ASTORE) : -1;
      if (cleared < 0 || cleared == local || !graph.isDeadAfter(cleared, last + 2)) {
        return false;
      }
      takeIn(last + 2, Set.of(cleared));
      return true;
    }

    boolean readMoveToLocal() {
      if (local >= 0 || opcode(last + 1) != Opcodes.ASTORE) {
        return false;
      }
      local = localOf(++last, Opcodes.ASTORE);
      storesLeft++;
      return true;
    }

    private void takeIn(int end, Set<Integer> overwritten) {
      takenIn.put(last + 1, end);
      last = end;
      if (!overwritten.isEmpty()) {
        temporaries.computeIfAbsent(storesLeft, key -> new TreeSet<>()).addAll(overwritten);
      }
    }

    /** Returns the array as an element of another, if it is all constant and has no other use. */
    @Nullable Value asElement() {
      boolean handedOn =
          local < 0
              || (localOf(last + 1, Opcodes.ALOAD) == local && graph.isDeadAfter(local, last + 1));
      ArrayImage image = image();
      if (!computed.isEmpty() || !handedOn || image.levels() >= MAX_LEVELS) {
        return null;
      }
      Set<Integer> overwritten = new HashSet<>(local < 0 ? Set.of() : Set.of(local));
      temporaries.values().forEach(overwritten::addAll);
      return new Value(image, local < 0 ? last : last + 1, overwritten);
    }
  }
}
