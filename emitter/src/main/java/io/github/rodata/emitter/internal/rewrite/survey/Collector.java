package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the packages of one input from several threads, and keeps only their sums. */
public final class Collector {
  /** The literals of some archives, and the effect on them of the user's options. */
  private record Sum(Amount amount, Estimate estimate) {
    static final Sum NONE = new Sum(Amount.NONE, Estimate.NOTHING);

    Sum plus(Sum other) {
      return new Sum(amount.plus(other.amount), estimate.plus(other.estimate));
    }

    Share of(Visit visit) {
      boolean signed = visit.treatment() == Treatment.SIGNED;
      return new Share(visit.name(), visit.written(), signed, amount, estimate);
    }
  }

  private final Census census;

  /** The user's options, and then the alternatives. */
  private final List<Scenario> scenarios = new ArrayList<>();

  private final List<Share> shares = new ArrayList<>();
  private final List<Share> libraries = new ArrayList<>();

  /** By location, what has come since the last archive of a collection was done. */
  private final Map<String, Sum> recent = new HashMap<>();

  public Collector(Census census, Options options, List<Options> alternatives) {
    this.census = census;
    scenarios.add(new Scenario(options, Estimate.NOTHING, List.of()));
    alternatives.forEach(other -> scenarios.add(new Scenario(other, Estimate.NOTHING, List.of())));
  }

  /** Adds a package, with its classes' gains under the options and then under each alternative. */
  public synchronized void add(String archive, List<Finding> findings, List<List<Gain>> gains) {
    census.add(findings);
    Amount amount = findings.stream().map(Amount::of).reduce(Amount.NONE, Amount::plus);
    Estimate estimate = Scenario.sum(gains.get(0));
    recent.merge(archive, new Sum(amount, estimate), Sum::plus);
    for (int i = 0; i < scenarios.size(); i++) {
      scenarios.set(i, scenarios.get(i).plus(Scenario.sum(gains.get(i)), gains.get(i)));
    }
  }

  /** Notes that all packages of an archive of the collection have come. */
  public synchronized void visited(Visit visit) {
    if (visit.treatment().isRead()) {
      shares.add(sumOfRecent().of(visit));
      recent.clear();
    }
  }

  /** Notes that all packages of a library in a jar or war have come. */
  public synchronized void visitedLibrary(Visit visit) {
    libraries.add(recent.getOrDefault(visit.location(), Sum.NONE).of(visit));
  }

  private Sum sumOfRecent() {
    return recent.values().stream().reduce(Sum.NONE, Sum::plus);
  }

  public synchronized Input finish(Path path, @Nullable Path output, Totals totals) {
    Amount amount = shares.stream().map(Share::amount).reduce(sumOfRecent().amount, Amount::plus);
    return new Input(
        path,
        output,
        totals,
        amount,
        scenarios.get(0),
        List.copyOf(scenarios.subList(1, scenarios.size())),
        List.copyOf(shares),
        List.copyOf(libraries));
  }
}
