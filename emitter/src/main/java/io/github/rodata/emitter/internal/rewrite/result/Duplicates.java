package io.github.rodata.emitter.internal.rewrite.result;

import com.dynatrace.hash4j.hashing.Hashing;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * Finds the large texts that several classes hold. To bound its memory it keeps hashes, and only
 * those of the longest texts. A text that ends up among those was never evicted, so its count is
 * exact whatever the order of arrival.
 */
public final class Duplicates {
  /** Only texts of more than this many characters are compared. */
  public static final int LONGER_THAN = 100;

  static final int TRACKED = 20_000;

  /** One text; {@code className} is the first in alphabetical order of the classes that hold it. */
  public record Text(Preview preview, int bytes, int classes, String className)
      implements Comparable<Text> {
    /** Returns the bytes of every copy but one. */
    public long repeatedBytes() {
      return (long) bytes * (classes - 1);
    }

    @Override
    public int compareTo(Text other) {
      return Long.compare(other.repeatedBytes(), repeatedBytes());
    }
  }

  private record Key(int bytes, long hash) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int bySize = Integer.compare(other.bytes, bytes);
      return bySize != 0 ? bySize : Long.compare(hash, other.hash);
    }
  }

  private final TreeMap<Key, Text> texts = new TreeMap<>();
  private final int tracked;

  public Duplicates(int tracked) {
    this.tracked = tracked;
  }

  public void add(Finding finding) {
    if (!(finding.value() instanceof Constant.Text text) || text.size() <= LONGER_THAN) {
      return;
    }
    Key key = new Key(finding.poolBytes(), Hashing.komihash5_0().hashCharsToLong(text.value()));
    String name = finding.className();
    Text seen = texts.get(key);
    if (seen == null) {
      texts.put(key, new Text(Preview.of(text), key.bytes, 1, name));
    } else {
      String first = name.compareTo(seen.className) < 0 ? name : seen.className;
      texts.put(key, new Text(seen.preview, key.bytes, seen.classes + 1, first));
    }
    if (texts.size() > tracked) {
      texts.pollLastEntry();
    }
  }

  /** Returns the texts that occur more than once, the one that repeats the most bytes first. */
  public List<Text> all() {
    List<Text> repeated = new ArrayList<>();
    for (Text text : texts.values()) {
      if (text.classes > 1) {
        repeated.add(text);
      }
    }
    repeated.sort(null);
    return repeated;
  }

  public long repeatedBytes() {
    long sum = 0;
    for (Text text : texts.values()) {
      sum += text.repeatedBytes();
    }
    return sum;
  }
}
