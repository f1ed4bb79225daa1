package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.emitter.internal.model.classfile.StraightCode;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the folds in a method. Thread-safe, and never changes what it is given. */
public record FoldFinder(LiteralFormats formats) {
  public static final String LITERALS = "io/github/rodata/Literals";

  /**
   * Returns the folds of a method, in code order and without overlap.
   *
   * @param constants gives the string that an instruction pushes, or null if it pushes no constant
   * @param jdkFloor calls of the JDK's decoders fold only for texts longer than this
   * @param errors gets each literal that its format rejects
   */
  public List<Fold> find(
      ClassNode owner,
      MethodNode method,
      Function<AbstractInsnNode, @Nullable String> constants,
      int jdkFloor,
      List<BadLiteral> errors) {
    FoldMatcher matcher =
        new FoldMatcher(formats.all(), owner, method, constants, jdkFloor, errors);
    if (!matcher.callsDecoder()) {
      return List.of();
    }
    List<Fold> folds = new ArrayList<>();
    for (List<AbstractInsnNode> run : StraightCode.runs(method)) {
      folds.addAll(matcher.folds(run));
    }
    return folds;
  }
}
