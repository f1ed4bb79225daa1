package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the methods of one class. It goes through the instructions once, and whenever the
 * newest ones compute a constant, it puts the value in their place. It does the same to an original
 * and to an output, and knows nothing of what the rewriter chose.
 *
 * <p>A new kind of constant is a case of {@link Operation}, and a rule that {@link #evaluate}
 * calls. Arrays are the exception: their stores need not follow each other, so {@link ArraySites}
 * takes a second pass.
 */
public final class Evaluator {
  private final HolderLoads holderLoads;
  private final DecodingCalls calls;
  private final Set<String> heldTexts = new HashSet<>();
  private int loads;

  /**
   * Creates the evaluator of a class.
   *
   * @param holders gives the constants of a holder by its name, or none if it belongs to another
   *     archive
   */
  public Evaluator(int version, Function<String, List<Constant>> holders, LiteralFormats formats) {
    this.holderLoads = new HolderLoads(holders);
    this.calls = new DecodingCalls(formats, version);
  }

  /** Returns the steps of code, given the first local variable that the original does not have. */
  public List<Step> evaluate(CodeAttribute code, int firstSpareLocal) {
    return evaluate(code, new Concatenations(firstSpareLocal)::reduce);
  }

  /** Returns the steps of code, in which a concatenation takes every operand from the stack. */
  public List<Step> evaluateKeepingOperands(CodeAttribute code) {
    return evaluate(code, Concatenations::reduceRecipe);
  }

  private List<Step> evaluate(CodeAttribute code, Consumer<Tail> concatenations) {
    BitSet edges = code.edges();
    Tail tail = new Tail();
    for (Instruction instruction : code.instructions()) {
      if (edges.get(instruction.offset())) {
        tail.cut();
      }
      tail.add(step(instruction));
      if (instruction.constant() != null) {
        note(holderLoads.reduce(tail));
        Buffers.reduce(tail);
        calls.reduce(tail);
        concatenations.accept(tail);
      }
    }
    return tail.steps();
  }

  /** Returns how many loads from holders it has met. */
  public int loads() {
    return loads;
  }

  /** Returns the strings that those loads gave. */
  public Set<String> heldTexts() {
    return heldTexts;
  }

  private void note(@Nullable Operation loaded) {
    loads += loaded == null ? 0 : 1;
    if (loaded instanceof Operation.Text text) {
      heldTexts.add(text.text());
    }
  }

  /** Returns the step of an instruction that stands for itself. */
  public static Step step(Instruction instruction) {
    Operation operation =
        instruction.constant() instanceof PoolEntry.Named string && string.tag() == Tag.STRING
            ? new Operation.Text(string.text())
            : new Operation.Plain(
                instruction.opcode(), instruction.constant(), instruction.numbers());
    int at = instruction.offset();
    return new Step(at, at, operation, Step.Source.CLASS, instruction.targets());
  }
}
