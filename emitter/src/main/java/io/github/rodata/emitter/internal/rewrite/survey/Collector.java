package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the packages of one input from several threads, and keeps only their sums. */
public final class Collector {
  private final Census census;
  private final List<Scenario> alternatives = new ArrayList<>();
  private final List<Share> shares = new ArrayList<>();
  private Scenario chosen;

  // What has come since the last archive of a collection was done.
  private Amount recentAmount = Amount.NONE;
  private Estimate recentEstimate = Estimate.NOTHING;

  public Collector(Census census, Options options, List<Options> alternatives) {
    this.census = census;
    this.chosen = new Scenario(options, Estimate.NOTHING);
    for (Options alternative : alternatives) {
      this.alternatives.add(new Scenario(alternative, Estimate.NOTHING));
    }
  }

  /** Adds a package, with its effect under the options and under each alternative. */
  public synchronized void add(List<Finding> findings, Estimate estimate, List<Estimate> others) {
    census.add(findings);
    for (Finding finding : findings) {
      recentAmount = recentAmount.plus(Amount.of(finding));
    }
    recentEstimate = recentEstimate.plus(estimate);
    chosen = chosen.plus(estimate);
    for (int i = 0; i < alternatives.size(); i++) {
      alternatives.set(i, alternatives.get(i).plus(others.get(i)));
    }
  }

  /** Notes that all packages of an archive of the collection have come. */
  public synchronized void visited(Visit visit) {
    if (visit.treatment().isRead()) {
      boolean signed = visit.treatment() == Treatment.SIGNED;
      shares.add(new Share(visit.name(), visit.written(), signed, recentAmount, recentEstimate));
      recentAmount = Amount.NONE;
      recentEstimate = Estimate.NOTHING;
    }
  }

  public synchronized Input finish(Path path, @Nullable Path output, Totals totals) {
    Amount amount = shares.stream().map(Share::amount).reduce(recentAmount, Amount::plus);
    return new Input(
        path, output, totals, amount, chosen, List.copyOf(alternatives), List.copyOf(shares));
  }
}
