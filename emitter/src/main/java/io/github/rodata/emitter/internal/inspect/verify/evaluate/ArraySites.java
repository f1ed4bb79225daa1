package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.Code;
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
  private final BitSet takenIn = new BitSet();

  private ArraySites(StepGraph graph) {
    this.graph = graph;
    this.computedElements = new ComputedElements(graph);
  }

  /** Returns the steps with one for each array, and without the stores that it takes in. */
  public static List<Step> evaluate(Code code, List<Step> evaluated) {
    // When stores go, the nop before them may be left with no step to take it in.
    Plain nop = new Plain(Opcodes.NOP, null, List.of());
    List<Step> steps = evaluated.stream().filter(step -> !nop.equals(step.operation())).toList();
    ArraySites arrays = new ArraySites(new StepGraph(code, steps));
    // Backwards, so that an array finds those in it finished.
    for (int at = steps.size() - 1; at >= 0; at--) {
      arrays.readSite(at);
    }
    List<Step> left = new ArrayList<>();
    for (int at = 0; at < steps.size(); at = arrays.takenIn.nextClearBit(at + 1)) {
      Step step = steps.get(at);
      ArraySite site = arrays.sites.get(at);
      left.add(
          site == null
              ? step
              : new Step(
                  step.first(),
                  steps.get(site.made).last(),
                  new Operation.FilledArray(site.image(), site.temporaries),
                  Step.Source.CLASS,
                  List.of()));
    }
    return left;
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
      takenIn.set(at + 1, made + 1);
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
      takenIn.set(last + 1, end + 1);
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
