package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Concat;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Part;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Dynamic;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Named;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Evaluates a concatenation as far as its operands are known (rule R1). A known string on the stack
 * is the same as that text in the recipe, and an operand that passes through a spare local variable
 * is the same as one that stayed on the stack.
 *
 * @param firstSpareLocal the first local variable that the original method does not have
 */
record Concatenations(int firstSpareLocal) {
  private static final String STRING = "Ljava/lang/String;";
  private static final String FACTORY = "java/lang/invoke/StringConcatFactory";

  /** The factory links no call with more. */
  private static final int MAX_SLOTS = 200;

  private record Spill(int local, String type) {}

  void reduce(Tail tail) {
    Dynamic call = call(tail);
    if (call != null) {
      // Each rewrite that a class went through may have added a layer of stores and loads.
      for (Layer layer = link(call); layer != null; layer = peel(tail, layer.parts)) {
        replace(tail, call, layer);
      }
    }
  }

  /** Reads the recipe alone, and leaves the steps that push the operands. */
  static void reduceRecipe(Tail tail) {
    Dynamic call = call(tail);
    Layer layer = call == null ? null : link(call);
    if (call != null && layer != null) {
      replace(tail, call, layer);
    }
  }

  private static @Nullable Dynamic call(Tail tail) {
    return tail.constant(0, Opcodes.INVOKEDYNAMIC) instanceof Dynamic call
            && call.bootstrap().target().owner().equals(FACTORY)
            && call.bootstrap().target().name().equals("makeConcatWithConstants")
        ? call
        : null;
  }

  private static void replace(Tail tail, Dynamic call, Layer layer) {
    String result = Descriptors.result(call.descriptor());
    Concat concat = new Concat(joined(layer.parts), call.name(), result, call.bootstrap());
    tail.replace(layer.steps, concat, Source.CLASS);
  }

  /** The parts of a concatenation that stands for the newest {@code steps}. */
  private record Layer(List<Part> parts, int steps) {}

  /** Reads a recipe as the factory does, or returns null if the call would not link. */
  private static @Nullable Layer link(Dynamic call) {
    List<String> types = Descriptors.parameters(call.descriptor());
    Deque<String> arguments = new ArrayDeque<>(types);
    Deque<PoolEntry> constants = new ArrayDeque<>(call.arguments());
    if (Descriptors.slots(types) > MAX_SLOTS
        || !(constants.poll() instanceof Named recipe && recipe.tag() == Tag.STRING)) {
      return null;
    }
    List<Part> parts = new ArrayList<>();
    String text = recipe.text();
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      char mark = text.charAt(at);
      if (mark == 1 || mark == 2) {
        if (mark == 1 ? arguments.isEmpty() : constants.isEmpty()) {
          return null;
        }
        parts.add(new Part.Literal(text.substring(from, at)));
        parts.add(mark == 1 ? new Part.Argument(arguments.remove()) : part(constants.remove()));
        from = at + 1;
      }
    }
    parts.add(new Part.Literal(text.substring(from)));
    return arguments.isEmpty() && constants.isEmpty() ? new Layer(parts, 1) : null;
  }

  private static Part part(PoolEntry constant) {
    return constant instanceof Named string && string.tag() == Tag.STRING
        ? new Part.Literal(string.text())
        : new Part.Other(constant);
  }

  /**
   * Takes in the pushes right before the call, and their stores. Returns null if there are none.
   */
  private @Nullable Layer peel(Tail tail, List<Part> outer) {
    List<Part> parts = new ArrayList<>(outer);
    Deque<Spill> spills = new ArrayDeque<>();
    int back = 1;
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Part.Argument argument) {
        String text = tail.text(back);
        int load = back + clearing(tail, back);
        int local = tail.local(load, Opcodes.ILOAD + variant(argument.type()));
        if (text != null && argument.type().equals(STRING)) {
          parts.set(i, new Part.Literal(text));
          back++;
        } else if (local >= firstSpareLocal) {
          spills.push(new Spill(local, argument.type()));
          back = load + 1;
        } else {
          break;
        }
      }
    }
    int free = firstSpareLocal;
    for (Spill spill : spills) {
      if (spill.local < free
          || tail.local(back++, Opcodes.ISTORE + variant(spill.type)) != spill.local) {
        return null;
      }
      free = spill.local + Descriptors.slots(spill.type);
    }
    return back > 1 ? new Layer(parts, back) : null;
  }

  /** Returns 2 if the steps that end here clear a reference that was just loaded, or else 0. */
  private static int clearing(Tail tail, int back) {
    int local = tail.local(back, Opcodes.ASTORE);
    return local >= 0
            && tail.opcode(back + 1) == Opcodes.ACONST_NULL
            && tail.local(back + 2, Opcodes.ALOAD) == local
        ? 2
        : 0;
  }

  /** Returns how far the load or store of a type is from that of an {@code int}. */
  private static int variant(String type) {
    return type.length() > 1 ? Opcodes.ALOAD - Opcodes.ILOAD : "JFD".indexOf(type) + 1;
  }

  private static List<Part> joined(List<Part> parts) {
    List<Part> joined = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      if (part instanceof Part.Literal literal) {
        text.append(literal.text());
      } else {
        joined.addAll(List.of(new Part.Literal(text.toString()), part));
        text.setLength(0);
      }
    }
    joined.add(new Part.Literal(text.toString()));
    return joined;
  }
}
