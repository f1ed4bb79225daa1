package io.github.rodata.splitter;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Knows the methods that coroutine libraries rewrite later, and would not follow into a piece. */
final class Instrumentation {
  private static final Set<String> MARKERS =
      Set.of(
          "co/paralleluniverse/fibers/SuspendExecution",
          "co/paralleluniverse/fibers/Suspendable",
          "kilim/Pausable",
          "de/matthiasmann/continuations/SuspendExecution",
          "org/apache/commons/javaflow/api/continuable",
          "com/offbynull/coroutines/user/Continuation",
          "com/ea/async/Async");

  private Instrumentation() {}

  static boolean findsByName(MethodNode method) {
    Stream<String> annotations =
        Stream.of(method.visibleAnnotations, method.invisibleAnnotations)
            .filter(Objects::nonNull)
            .flatMap(List::stream)
            .map(annotation -> Type.getType(annotation.desc).getInternalName());
    for (AbstractInsnNode insn : method.instructions) {
      if (insn instanceof MethodInsnNode call && MARKERS.contains(call.owner)) {
        return true;
      }
    }
    Stream<String> parameters =
        Stream.of(Type.getArgumentTypes(method.desc)).map(Type::getInternalName);
    return Stream.of(method.exceptions.stream(), annotations, parameters)
        .flatMap(Function.identity())
        .anyMatch(MARKERS::contains);
  }
}
