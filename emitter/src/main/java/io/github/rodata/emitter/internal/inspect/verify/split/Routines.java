package io.github.rodata.emitter.internal.inspect.verify.split;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.ArrayImage;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.ArraySites;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Evaluator;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/**
 * Makes the routines of a method and of its split form. A cut may go through any run of
 * instructions, so only the runs that the rewrite replaced count as one step (rule V1).
 */
final class Routines {
  /** A run that has a value, with the instructions that compute it. */
  private record Spelling(Operation value, List<List<Object>> instructions) {}

  private record Evaluated(DeclaredMember method, CodeAttribute code, List<Step> steps) {}

  private final Evaluated original;
  private final List<Evaluated> split;
  private final Set<Operation> replaced = new HashSet<>();
  private final Set<ArrayImage> heldArrays = new HashSet<>();

  /** Takes the root first, and then its pieces. */
  Routines(DeclaredMember old, Evaluator before, List<DeclaredMember> parts, Evaluator after) {
    original = evaluate(old, before);
    split = parts.stream().map(part -> evaluate(part, after)).toList();
    Set<Spelling> spellings = new HashSet<>(spellings(original));
    Set<Operation> values = spellings.stream().map(Spelling::value).collect(Collectors.toSet());
    for (Evaluated part : split) {
      spellings(part).stream()
          .filter(each -> values.contains(each.value) && !spellings.contains(each))
          .forEach(each -> replaced.add(each.value));
    }
    split.forEach(part -> heldArrays.addAll(ArraySites.heldImages(part.code, expanded(part))));
  }

  private static Evaluated evaluate(DeclaredMember method, Evaluator evaluator) {
    CodeAttribute code = requireNonNull(method.code());
    return new Evaluated(method, code, evaluator.evaluateKeepingOperands(code));
  }

  Routine original() {
    return routine("the original", original);
  }

  List<Routine> split() {
    return split.stream().map(part -> routine(part.method.name(), part)).toList();
  }

  List<Step> originalSteps() {
    return original.steps;
  }

  List<Step> splitSteps() {
    return split.stream().flatMap(part -> part.steps.stream()).toList();
  }

  private Routine routine(String name, Evaluated method) {
    List<Step> steps = expanded(method);
    return new Routine(
        name,
        method.code,
        heldArrays.isEmpty()
            ? steps
            : ArraySites.evaluate(method.code, steps, heldArrays::contains));
  }

  private List<Step> expanded(Evaluated method) {
    List<Step> steps = new ArrayList<>();
    for (Step step : method.steps) {
      if ((step.source() == Step.Source.HOLDER
              && !(step.operation() instanceof Operation.SharedArray))
          || step.operation() instanceof Operation.Concat
          || replaced.contains(step.operation())) {
        steps.add(step);
      } else {
        instructions(method.code, step).forEach(each -> steps.add(Evaluator.step(each)));
      }
    }
    return steps;
  }

  private static List<Spelling> spellings(Evaluated method) {
    List<Spelling> spellings = new ArrayList<>();
    for (Step step : method.steps) {
      if (!(step.operation() instanceof Operation.Plain)) {
        spellings.add(
            new Spelling(
                step.operation(),
                instructions(method.code, step).stream()
                    .map(
                        each ->
                            Arrays.<Object>asList(each.opcode(), each.constant(), each.numbers()))
                    .toList()));
      }
    }
    return spellings;
  }

  private static List<Instruction> instructions(CodeAttribute code, Step step) {
    return code.instructions().subList(indexOf(code, step.first()), indexOf(code, step.last()) + 1);
  }

  private static int indexOf(CodeAttribute code, int offset) {
    return Collections.binarySearch(
        code.instructions(),
        new Instruction(offset, Opcodes.NOP, null, List.of(), List.of()),
        Comparator.comparingInt(Instruction::offset));
  }
}
