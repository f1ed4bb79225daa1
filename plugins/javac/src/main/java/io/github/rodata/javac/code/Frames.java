package io.github.rodata.javac.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;

/**
 * Gives each place that code jumps to the declared types of the variables in scope, as javac does.
 * These frames are for the splitter, which keeps only the live variables. Each says just how it
 * differs from the one before, however much that is, so thousands of variables take linear room.
 */
final class Frames {
  private record Place(
      List<Target> targets,
      AbstractInsnNode insn,
      @Nullable LocalVariable scope,
      OperandStack stack,
      boolean constructed) {}

  private final List<Place> places = new ArrayList<>();

  void add(
      List<Target> targets,
      AbstractInsnNode insn,
      @Nullable LocalVariable scope,
      OperandStack stack,
      boolean constructed) {
    places.add(new Place(targets, insn, scope, stack, constructed));
  }

  /**
   * @param parameters the scope at the start of the method
   */
  void insertInto(InsnList code, @Nullable LocalVariable parameters, boolean isConstructor) {
    LocalVariable previous = parameters;
    boolean constructed = !isConstructor;
    for (Place place : places) {
      if (place.targets().stream().noneMatch(target -> target.jumpedTo)) {
        continue;
      }
      // The type of "this" changes once, and it is the lowest variable.
      LocalVariable common =
          constructed == place.constructed() ? common(previous, place.scope()) : null;
      List<Object> gone = typesAbove(common, previous);
      code.insertBefore(place.insn(), frame(Opcodes.F_CHOP, gone, List.of()));
      code.insertBefore(
          place.insn(),
          frame(Opcodes.F_APPEND, typesAbove(common, place.scope()), place.stack().types()));
      previous = place.scope();
      constructed = place.constructed();
    }
  }

  private static FrameNode frame(int type, List<Object> locals, List<Object> stack) {
    FrameNode frame = new FrameNode(type, locals.size(), locals.toArray(), 0, null);
    frame.stack = stack;
    return frame;
  }

  private static @Nullable LocalVariable common(
      @Nullable LocalVariable one, @Nullable LocalVariable other) {
    LocalVariable left = one;
    LocalVariable right = other;
    while (left != null && right != null && !left.equals(right)) {
      if (left.depth > right.depth) {
        left = left.outer;
      } else {
        right = right.outer;
      }
    }
    return right == null ? null : left;
  }

  private static List<Object> typesAbove(
      @Nullable LocalVariable floor, @Nullable LocalVariable scope) {
    List<Object> types = new ArrayList<>();
    for (LocalVariable each = scope; each != null && !each.equals(floor); each = each.outer) {
      types.add(each.frameType);
    }
    Collections.reverse(types);
    return types;
  }
}
