package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;
import static io.github.rodata.emitter.internal.report.Table.code;
import static io.github.rodata.emitter.internal.report.Table.figure;

import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Share;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Words what each archive of a collection gains. */
final class Shares {
  private static final int SIGNED_SHOWN = 3;

  private Shares() {}

  /** Returns the archives that change or would, the one that gains the most first. */
  static List<Share> changing(List<Share> shares) {
    return shares.stream()
        .filter(share -> share.written().changed() || share.amount().movedLiterals() > 0)
        .sorted(Comparator.comparingLong(share -> -share.estimate().leastGain()))
        .toList();
  }

  /** Returns a row for each archive that changes, as far as {@code rows} rows reach. */
  static Table table(List<Share> shares, int rows) {
    Table table =
        new Table(
            figure("literals"), figure("bytes"), figure("size"), figure("freed"), code("archive"));
    List<Share> changing = changing(shares);
    int shown = changing.size() <= rows ? changing.size() : rows - 1;
    changing.subList(0, shown).forEach(share -> add(table, List.of(share), share.name()));
    if (shown < changing.size()) {
      List<Share> rest = changing.subList(shown, changing.size());
      add(table, rest, "in " + count(rest.size(), "more archive"));
    }
    return table;
  }

  private static void add(Table table, List<Share> shares, String name) {
    Amount amount = Amount.NONE;
    Estimate estimate = Estimate.NOTHING;
    long growth = 0;
    for (Share share : shares) {
      amount = amount.plus(share.amount());
      estimate = estimate.plus(share.estimate());
      Written written = share.written();
      growth +=
          written.changed()
              ? written.sizeAfter() - written.sizeBefore()
              : share.estimate().growth();
    }
    table.add(
        number(amount.movedLiterals()),
        bytes(amount.movedBytes()),
        Units.signedBytes(growth),
        bytes(estimate.leastGain()),
        name);
  }

  /** Returns a sentence on the archives that stay for their signatures, if there are any. */
  static Optional<String> signed(List<Share> shares) {
    List<String> names = shares.stream().filter(Share::signed).map(Share::name).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    int shown = Math.min(names.size(), SIGNED_SHOWN);
    return Optional.of(
        (count(names.size(), "archive") + (names.size() == 1 ? " stays" : " stay"))
            + (", since a rewrite would void a signature: "
                + String.join(", ", names.subList(0, shown)))
            + (shown < names.size() ? " and " + number(names.size() - shown) + " more." : "."));
  }
}
