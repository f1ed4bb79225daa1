package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.ShellWords;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What to do with one input. In a rewrite {@code best} is what the user ran. In an analysis it is
 * the scenario to recommend, which gives up no guarantee that the user has not given up already.
 *
 * @param hints bolder scenarios, each of which frees much more than the one before
 */
public record Advice(Input input, Scenario best, List<Scenario> hints) {
  /** Below this, a gain is lost in the noise of a process and is not worth a word. */
  public static final long NOTICEABLE_BYTES = 16 * 1024;

  /** A flag has a price, so it must also add this share of what is freed without it. */
  private static final int NOTICEABLE_PERCENT = 25;

  /**
   * The JDK's classes for reading a resource through a loader, measured as class metadata. Jars on
   * the class path do without them, so no estimate includes them; but advice must hold for the
   * rest.
   */
  private static final long RESOURCE_LOADING_BYTES = 144 * 1024;

  public static Advice on(Input input) {
    Scenario best = input.output() != null ? input.chosen() : recommended(input);
    List<Scenario> hints = new ArrayList<>();
    Scenario toBeat = best;
    for (Scenario other : input.alternatives()) {
      if (Alternatives.isBolder(other.options(), best.options()) && isMuchBetter(other, toBeat)) {
        hints.add(other);
        toBeat = other;
      }
    }
    return new Advice(input, best, hints);
  }

  private static Scenario recommended(Input input) {
    Options chosen = input.chosen().options();
    Scenario best = input.chosen();
    for (Scenario other : input.alternatives()) {
      Options options = other.options();
      if (options.threshold().equals(Threshold.AUTO)
          && Alternatives.keepsGuarantees(options, chosen)) {
        boolean addsFlags =
            options.storage() != chosen.storage() || options.constants() != chosen.constants();
        if (addsFlags ? isMuchBetter(other, best) : other.gain() >= best.gain()) {
          best = other;
        }
      }
    }
    return best;
  }

  private static boolean isMuchBetter(Scenario other, Scenario base) {
    long more = other.gain() - Math.max(0, base.gain());
    if (other.options().storage() == Storage.RESOURCE
        && base.options().storage() == Storage.CLASS) {
      more -= RESOURCE_LOADING_BYTES;
    }
    return more >= NOTICEABLE_BYTES && more * 100 >= base.gain() * NOTICEABLE_PERCENT;
  }

  /** Returns the options of {@code best}, with what the input needs to be rewritten at all. */
  public Options optionsToRun() {
    Options options = best.options();
    return input.signed() ? options.toBuilder().stripSignatures(true).build() : options;
  }

  /** Returns the command that rewrites the input as {@code best} does, given all the inputs. */
  public List<String> command(List<Input> all) {
    Path output = SuggestedOutput.of(input.path(), all.stream().map(Input::path).toList());
    List<String> words = new ArrayList<>(List.of("rodata", "rewrite"));
    words.addAll(List.of(ShellWords.argument(input.path()), "-o", ShellWords.argument(output)));
    Flags.between(Options.defaults(), optionsToRun())
        .forEach(setting -> words.addAll(setting.arguments()));
    return words;
  }

  /** Returns a hint as a sentence, with its figure and its price. */
  public String describe(Scenario hint) {
    List<String> costs = Flags.costs(best.options(), hint.options());
    String sure = Units.bytes(hint.estimate().leastGain());
    String gain =
        best.gain() > 0 && sure.equals(Units.bytes(best.estimate().leastGain()))
            ? ("up to " + Units.bytes(hint.estimate().mostGain()) + " instead of up to ")
                + (Units.bytes(best.estimate().mostGain()) + " (no more for certain)")
            : "an estimated "
                + hint.gainInWords()
                + (best.gain() > 0 ? " instead of " + best.gainInWords() : "");
    return Setting.spell(Flags.between(best.options(), hint.options()), input.syntax())
        + " would free "
        + gain
        + (costs.isEmpty() ? "." : ", but " + String.join(", and ", costs) + ".");
  }
}
