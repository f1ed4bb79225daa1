package io.github.rodata.integration;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Exhaustive;
import java.util.List;
import java.util.stream.Stream;

/** One cell of the option matrix. */
record Setting(int threshold, Strategy strategy, Storage storage) {
  static Setting at(int threshold) {
    return new Setting(threshold, Strategy.AUTO, Storage.CLASS);
  }

  /** Returns each strategy with each storage. */
  static List<Setting> all(int threshold) {
    return Stream.of(Storage.values())
        .flatMap(
            storage -> Stream.of(Strategy.values()).map(s -> new Setting(threshold, s, storage)))
        .toList();
  }

  /** Returns each storage, and each strategy too if the run is exhaustive. */
  static List<Setting> storages(int threshold) {
    return all(threshold).stream()
        .filter(setting -> Exhaustive.ON || setting.strategy == Strategy.AUTO)
        .toList();
  }

  Options options() {
    return Options.builder()
        .threshold(Threshold.of(threshold))
        .strategy(strategy)
        .storage(storage)
        .build();
  }

  @Override
  public String toString() {
    return "threshold " + threshold + ", " + strategy + ", " + storage;
  }
}
