package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds up findings as they stream by, in bounded memory. No result depends on the order in which
 * they arrive. A text counts once for each class that holds it.
 */
public class LiteralTotals {
  /** How many entries each list of the largest things keeps. */
  public static final int LISTED = 20;

  /** A bucket holds the lengths above one bound, up to and including the next. */
  private static final int[] BOUNDS = {0, 10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000};

  /**
   * A text with several homes counts under the first of these, the one that is hardest to leave.
   */
  private static final Home[] HARDEST_FIRST = {
    Home.ANNOTATION, Home.BOOTSTRAP, Home.FIELD, Home.RECIPE, Home.LDC, Home.ARRAY
  };

  /** The literals of {@code shortest} to {@code longest} characters; the last has no upper end. */
  public record Bucket(int shortest, int longest, Amount amount) {
    public boolean isOpen() {
      return longest == Integer.MAX_VALUE;
    }
  }

  /** The literals that live in one kind of place. */
  public record HomeTotal(Home home, Amount amount) {}

  /** The literals that stay for one reason. */
  public record Stay(Reason reason, Amount amount, Ranked largest) implements Comparable<Stay> {
    @Override
    public int compareTo(Stay other) {
      int bySize = Long.compare(other.amount.bytes(), amount.bytes());
      return bySize != 0 ? bySize : reason.compareTo(other.reason);
    }
  }

  /** A finding, in order of size from the largest down. */
  public record Ranked(Finding finding) implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      int order = Integer.compare(other.finding.poolBytes(), finding.poolBytes());
      order = order != 0 ? order : finding.location().compareTo(other.finding.location());
      return order != 0
          ? order
          : Preview.of(finding.value()).compareTo(Preview.of(other.finding.value()));
    }
  }

  /** The literals of one class, in order of {@code rank} from the highest down. */
  public record Owner(String location, String className, Amount amount, long rank)
      implements Comparable<Owner> {
    @Override
    public int compareTo(Owner other) {
      int byRank = Long.compare(other.rank, rank);
      return byRank != 0 ? byRank : location.compareTo(other.location);
    }
  }

  private final Amount[] lengths = new Amount[BOUNDS.length];
  private final Map<Home, Amount> homes = new EnumMap<>(Home.class);
  private final Map<Reason, Stay> stays = new EnumMap<>(Reason.class);
  private final Leaders<Ranked> largestLiterals = new Leaders<>(LISTED);
  private final Leaders<Ranked> largestMoving = new Leaders<>(LISTED);
  private final Leaders<Owner> largestClasses = new Leaders<>(LISTED);
  private final Leaders<Owner> largestMoves = new Leaders<>(LISTED);
  private final Duplicates duplicates = new Duplicates(Duplicates.TRACKED);
  private Amount total = Amount.NONE;
  private int classesWithMoves;
  private Amount arrays = Amount.NONE;
  private int folds;

  public LiteralTotals() {
    Arrays.fill(lengths, Amount.NONE);
  }

  /** Counts the findings of whole classes. Any thread may call it. */
  public synchronized void add(List<Finding> findings) {
    Map<String, Owner> owners = new HashMap<>();
    for (Finding finding : findings) {
      Amount amount = Amount.of(finding);
      count(finding, amount);
      Owner before = owners.get(finding.location());
      Amount sum = before == null ? amount : before.amount.plus(amount);
      owners.put(
          finding.location(), new Owner(finding.location(), finding.className(), sum, sum.bytes()));
    }
    for (Owner owner : owners.values()) {
      largestClasses.offer(owner);
      if (owner.amount.movedLiterals() > 0) {
        classesWithMoves++;
        largestMoves.offer(
            new Owner(owner.location, owner.className, owner.amount, owner.amount.movedBytes()));
      }
    }
  }

  private void count(Finding finding, Amount amount) {
    total = total.plus(amount);
    folds += finding.folds();
    arrays = finding.value().match(text -> arrays, bytes -> arrays, array -> arrays.plus(amount));
    int bucket = bucketOf(finding.value().size());
    lengths[bucket] = lengths[bucket].plus(amount);
    Home home = mainHome(finding);
    homes.put(home, homes.getOrDefault(home, Amount.NONE).plus(amount));
    Ranked literal = new Ranked(finding);
    largestLiterals.offer(literal);
    duplicates.add(finding);

    Reason reason = finding.stays();
    if (reason == null) {
      largestMoving.offer(literal);
    } else {
      Stay before = stays.getOrDefault(reason, new Stay(reason, Amount.NONE, literal));
      Ranked largest = literal.compareTo(before.largest) < 0 ? literal : before.largest;
      stays.put(reason, new Stay(reason, before.amount.plus(amount), largest));
    }
  }

  private static int bucketOf(int length) {
    int bucket = BOUNDS.length - 1;
    while (bucket > 0 && length <= BOUNDS[bucket]) {
      bucket--;
    }
    return bucket;
  }

  public static Home mainHome(Finding finding) {
    for (Home home : HARDEST_FIRST) {
      if (finding.homes().contains(home)) {
        return home;
      }
    }
    return Home.LDC;
  }

  public Amount total() {
    return total;
  }

  /** Returns the part of the total that is arrays. */
  public Amount arrays() {
    return arrays;
  }

  public int classesWithMoves() {
    return classesWithMoves;
  }

  /** Returns how many calls are decoded at build time. */
  public int folds() {
    return folds;
  }

  public List<Bucket> lengths() {
    List<Bucket> buckets = new ArrayList<>();
    for (int i = 0; i < BOUNDS.length; i++) {
      int longest = i + 1 < BOUNDS.length ? BOUNDS[i + 1] : Integer.MAX_VALUE;
      buckets.add(new Bucket(BOUNDS[i] + 1, longest, lengths[i]));
    }
    return buckets;
  }

  public List<HomeTotal> homes() {
    List<HomeTotal> places = new ArrayList<>();
    for (Home home : Home.values()) {
      places.add(new HomeTotal(home, homes.getOrDefault(home, Amount.NONE)));
    }
    return places;
  }

  /** Returns the reasons that occurred, the one that keeps the most bytes first. */
  public List<Stay> stays() {
    List<Stay> sorted = new ArrayList<>(stays.values());
    sorted.sort(null);
    return sorted;
  }

  public List<Ranked> largestLiterals() {
    return largestLiterals.toList();
  }

  public List<Ranked> largestMoving() {
    return largestMoving.toList();
  }

  public List<Owner> largestClasses() {
    return largestClasses.toList();
  }

  /** Returns the classes that lose the most text. */
  public List<Owner> largestMoves() {
    return largestMoves.toList();
  }

  public Duplicates duplicates() {
    return duplicates;
  }
}
