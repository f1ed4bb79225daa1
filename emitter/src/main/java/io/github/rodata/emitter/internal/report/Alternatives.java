package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Threshold;
import java.util.ArrayList;
import java.util.List;

/** The other options that a run estimates beside the user's own. */
public final class Alternatives {
  /** The first makes an analysis see every literal. */
  private static final int[] THRESHOLDS = {0, 100, 300, 1_000, 3_000, 10_000};

  private Alternatives() {}

  /** Keeps the user's threshold, since a lower one would have more classes parsed. */
  public static List<Options> forRewrite(Options options) {
    return options.threshold().equals(Threshold.OFF) ? List.of() : bolder(options);
  }

  /** Returns each fixed threshold, then the automatic one alone and with the bolder flags. */
  public static List<Options> forAnalysis(Options options) {
    List<Options> alternatives = new ArrayList<>();
    for (int length : THRESHOLDS) {
      alternatives.add(options.toBuilder().threshold(Threshold.of(length)).build());
    }
    Options automatic = options.toBuilder().threshold(Threshold.AUTO).build();
    alternatives.add(automatic);
    alternatives.addAll(bolder(automatic));
    return alternatives;
  }

  /** Returns every way to add flags that free more memory, those that give up the least first. */
  private static List<Options> bolder(Options base) {
    List<Options> all = new ArrayList<>();
    for (Constants constants : Constants.values()) {
      for (boolean drop : new boolean[] {false, true}) {
        for (Storage storage : Storage.values()) {
          Options options =
              base.toBuilder().constants(constants).dropConstants(drop).storage(storage).build();
          if (isBolder(options, base) && !(drop && constants == Constants.KEEP)) {
            all.add(options);
          }
        }
      }
    }
    return all;
  }

  /** Returns whether {@code options} is {@code base} with flags added and none taken away. */
  static boolean isBolder(Options options, Options base) {
    int constants = options.constants().compareTo(base.constants());
    int drop = Boolean.compare(options.dropConstants(), base.dropConstants());
    int storage = options.storage().compareTo(base.storage());
    return options.threshold().equals(base.threshold())
        && constants >= 0
        && drop >= 0
        && storage >= 0
        && constants + drop + storage > 0;
  }

  /** Returns whether every guarantee that holds under {@code base} holds under {@code options}. */
  static boolean keepsGuarantees(Options options, Options base) {
    return options.dropConstants() == base.dropConstants()
        && (options.constants() == Constants.ALL) == (base.constants() == Constants.ALL);
  }
}
