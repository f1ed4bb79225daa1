package io.github.rodata.emitter.internal.rewrite.array;

import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds the arrays that a method fills with constants (rule R12).
 *
 * <p>javac, ecj and scalac keep the new array on the stack, and kotlinc in a local. Either way no
 * other code can see it until the stores end, so the constant ones can all happen first.
 */
public final class FillingFinder {
  /** Past this many elements for each store, an array is a buffer and not a table. */
  public static final int MAX_SPARSENESS = 256;

  private static final int MAX_DEPTH = 32;

  /**
   * A filling, its last instruction, the local that holds it or -1, and if all of it is constant.
   */
  private record Parsed(Filling filling, int end, int local, boolean whole) {}

  /** A constant element, the last instruction of its code, and the inner array that it may be. */
  private record Element(Object value, int end, @Nullable Parsed inner) {}

  private final ControlFlow flow;

  /** An inner array that is not all constant is met again as a filling of its own. */
  private final Map<Integer, Optional<Parsed>> parsed = new HashMap<>();

  private final Predicate<Object> stays;

  private FillingFinder(MethodNode method, Predicate<Object> stays) {
    this.stays = stays;
    this.flow = new ControlFlow(method);
  }

  /** Returns the fillings in the order of their heads. No instruction belongs to two. */
  public static List<Filling> find(MethodNode method) {
    return find(method, constant -> false);
  }

  /** Takes the constants that must stay in the pool for computed elements. */
  public static List<Filling> find(MethodNode method, Predicate<Object> stays) {
    FillingFinder finder = null;
    List<Filling> found = new ArrayList<>();
    BitSet taken = new BitSet();
    int index = 0;
    int previous = -1;
    for (AbstractInsnNode node : method.instructions) {
      int opcode = node.getOpcode();
      if ((opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) && !taken.get(index)) {
        finder = finder == null ? new FillingFinder(method, stays) : finder;
        Parsed array = finder.arrayAt(previous, 0);
        if (array != null && array.filling.stores() > 0) {
          found.add(array.filling);
          array.filling.stretches().forEach(run -> taken.set(run.first(), run.last() + 1));
        }
      }
      previous = opcode > Opcodes.NOP ? index : previous;
      index++;
    }
    return found;
  }

  private @Nullable Parsed arrayAt(int start, int depth) {
    AbstractInsnNode push = flow.at(start);
    Integer length = Ints.pushedBy(push);
    Class<?> type = length == null ? null : Stores.elementType(flow.at(flow.next(start)));
    if (push == null
        || length == null
        || length < 0
        || type == null
        || depth > MAX_DEPTH
        || ControlFlow.isAnnotated(push)) {
      return null;
    }
    if (!parsed.containsKey(start)) {
      parsed.put(start, Optional.ofNullable(new Builder(start, length, type).parse(depth)));
    }
    return parsed.get(start).orElse(null);
  }

  private @Nullable Element constantAt(int start, int depth) {
    AbstractInsnNode first = flow.at(start);
    Parsed inner = arrayAt(start, depth + 1);
    Object value =
        inner != null ? inner.filling.array() : first == null ? null : Stores.pushedBy(first);
    if (value == null || stays.test(value) || (inner != null && !inner.whole)) {
      return null;
    }
    int end = inner == null ? start : inner.end;
    if (inner != null && inner.local >= 0) {
      end = flow.next(end);
      if (flow.local(end, Opcodes.ALOAD) != inner.local
          || flow.isNamed(inner.local, start, end)
          || !flow.isDeadAfter(inner.local, end)) {
        return null;
      }
    }
    while (flow.at(flow.next(end)) instanceof TypeInsnNode cast
        && cast.getOpcode() == Opcodes.CHECKCAST) {
      Class<?> type = Stores.typeNamed(cast.desc);
      if (type == null || Stores.narrowed(value, type) == null) {
        return null;
      }
      end = flow.next(end);
    }
    return new Element(value, end, inner);
  }

  /** Reads the stores into one array. */
  private final class Builder {
    private final int start;
    private final int length;
    private final Class<?> type;
    private final int local;
    private final Map<Integer, Object> constants = new HashMap<>();
    private final Set<Integer> computed = new HashSet<>();
    private final List<Filling.Stretch> stretches = new ArrayList<>();
    private int end;
    private int stores;
    private long elements;
    private int objects = 1;

    Builder(int start, int length, Class<?> type) {
      this.start = start;
      this.length = length;
      this.type = type;
      this.elements = length;
      int create = flow.next(start);
      this.local = flow.local(flow.next(create), Opcodes.ASTORE);
      this.end = local < 0 ? create : flow.next(create);
    }

    @Nullable Parsed parse(int depth) {
      boolean more = true;
      while (more) {
        more = store(depth);
      }
      if (length > (long) MAX_SPARSENESS * (constants.size() + 1)) {
        return null;
      }
      Object array = Array.newInstance(type, length);
      constants.forEach(
          (index, value) -> Array.set(array, index, value.equals(Stores.NULL) ? null : value));
      Filling.Stretch head = new Filling.Stretch(start, flow.next(start), Set.of());
      return new Parsed(
          new Filling(head, stretches, end, array, stores, elements, objects),
          end,
          local,
          computed.isEmpty());
    }

    /** Reads the next store, and returns whether there was one. */
    private boolean store(int depth) {
      int first = flow.next(end);
      boolean again =
          local < 0 ? flow.opcode(first) == Opcodes.DUP : flow.local(first, Opcodes.ALOAD) == local;
      int indexAt = again ? flow.next(first) : -1;
      Integer index = Ints.pushedBy(flow.at(indexAt));
      if (index == null || index < 0 || index >= length) {
        return false;
      }
      Element element = computed.contains(index) ? null : constantAt(flow.next(indexAt), depth);
      Object value = element == null ? null : Stores.narrowed(element.value, type);
      if (element != null
          && value != null
          && flow.opcode(flow.next(element.end)) == Stores.opcodeFor(type)) {
        Set<Integer> temporaries = temporariesOf(element.inner);
        if (temporaries.contains(local)) {
          return false;
        }
        constants.put(index, value);
        count(element.inner);
        extend(first, flow.next(element.end), temporaries);
        return true;
      }
      // If this element throws, a handler could find the later constants in the local too early.
      int store = local >= 0 && flow.isInTry(first) ? -1 : flow.endOfElement(indexAt + 1, local);
      if (store < 0) {
        return false;
      }
      computed.add(index);
      end = store;
      return true;
    }

    private Set<Integer> temporariesOf(@Nullable Parsed inner) {
      if (inner == null) {
        return Set.of();
      }
      Set<Integer> locals = new TreeSet<>(inner.local < 0 ? Set.of() : Set.of(inner.local));
      inner.filling.stretches().forEach(stretch -> locals.addAll(stretch.temporaries()));
      return locals;
    }

    private void count(@Nullable Parsed inner) {
      stores += inner == null ? 1 : inner.filling.stores();
      elements += inner == null ? 0 : inner.filling.elements();
      objects += inner == null ? 0 : inner.filling.objects();
    }

    private void extend(int first, int last, Set<Integer> temporaries) {
      int open = stretches.size() - 1;
      Filling.Stretch before =
          open >= 0 && stretches.get(open).last() == end ? stretches.remove(open) : null;
      Set<Integer> locals = before == null ? new TreeSet<>() : before.temporaries();
      locals.addAll(temporaries);
      stretches.add(new Filling.Stretch(before == null ? first : before.first(), last, locals));
      end = last;
    }
  }
}
