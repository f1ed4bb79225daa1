package io.github.rodata.emitter.internal.model.classfile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The parts of a string concatenation, as {@code StringConcatFactory} reads them. */
public record Recipe(List<Part> parts) {
  /** The most argument slots that the factory takes. */
  public static final int MAX_SLOTS = 200;

  private static final char ARGUMENT = '\u0001';
  private static final char CONSTANT = '\u0002';

  /** One operand of the concatenation. */
  public sealed interface Part {}

  /** A value on the stack. */
  public record Argument(Type type) implements Part {}

  /** Text that is not empty, from the recipe itself or from a bootstrap argument. */
  public record Text(String text) implements Part {}

  /** Any other bootstrap argument. */
  public record Constant(Object value) implements Part {}

  /** Returns the recipe of a call, or null if it is no concatenation that would link. */
  public static @Nullable Recipe of(InvokeDynamicInsnNode call) {
    if (!call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory")
        || !call.bsm.getName().equals("makeConcatWithConstants")
        || call.bsmArgs.length == 0
        || !(call.bsmArgs[0] instanceof String recipe)) {
      return null;
    }
    Type[] types = Type.getArgumentTypes(call.desc);
    List<Part> parts = new ArrayList<>();
    int arguments = 0;
    int constants = 1;
    int textStart = 0;
    for (int i = 0; i <= recipe.length(); i++) {
      boolean end = i == recipe.length();
      if (!end && recipe.charAt(i) != ARGUMENT && recipe.charAt(i) != CONSTANT) {
        continue;
      }
      if (i > textStart) {
        parts.add(new Text(recipe.substring(textStart, i)));
      }
      textStart = i + 1;
      if (end) {
        break;
      } else if (recipe.charAt(i) == ARGUMENT && arguments < types.length) {
        parts.add(new Argument(types[arguments++]));
      } else if (recipe.charAt(i) == CONSTANT && constants < call.bsmArgs.length) {
        Object value = call.bsmArgs[constants++];
        parts.add(value instanceof String s && !s.isEmpty() ? new Text(s) : new Constant(value));
      } else {
        return null;
      }
    }
    return arguments == types.length && constants == call.bsmArgs.length ? new Recipe(parts) : null;
  }

  /** Returns the slots that the call would take if every text became an argument. */
  public int slotsWithTextsAsArguments() {
    int slots = 0;
    for (Part part : parts) {
      slots += part instanceof Argument a ? a.type.getSize() : part instanceof Text ? 1 : 0;
    }
    return slots;
  }

  /** Makes a call concatenate these parts. */
  public void applyTo(InvokeDynamicInsnNode call) {
    StringBuilder recipe = new StringBuilder();
    List<Type> types = new ArrayList<>();
    List<Object> constants = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Argument argument) {
        recipe.append(ARGUMENT);
        types.add(argument.type);
      } else if (part instanceof Text text && !hasTag(text.text)) {
        recipe.append(text.text);
      } else {
        recipe.append(CONSTANT);
        constants.add(part instanceof Text text ? text.text : ((Constant) part).value);
      }
    }
    constants.add(0, recipe.toString());
    call.desc = Type.getMethodDescriptor(Type.getReturnType(call.desc), types.toArray(Type[]::new));
    call.bsmArgs = constants.toArray();
  }

  public static boolean hasTag(String text) {
    return text.indexOf(ARGUMENT) >= 0 || text.indexOf(CONSTANT) >= 0;
  }
}
