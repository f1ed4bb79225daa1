package io.github.rodata.splitter.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntMapTest {
  @Test
  void agreesWithAHashMap() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Map<Integer, String> left = new HashMap<>();
      Map<Integer, String> right = new HashMap<>();
      IntMap<String> mine = fill(random, left, "l");
      IntMap<String> theirs = fill(random, right, "r");
      IntMap<String> union = mine.union(theirs);
      IntMap<String> both = mine.intersect(theirs, (key, one, other) -> key + one + other);
      for (int key = 0; key < 70; key++) {
        assertThat(union.get(key)).isEqualTo(left.getOrDefault(key, right.get(key)));
        assertThat(both.get(key))
            .isEqualTo(left.containsKey(key) && right.containsKey(key) ? key + "lr" : null);
      }
      assertThat(mine.values()).hasSize(left.size()).hasSize(mine.size());
      assertThat(union.union(mine)).isSameAs(union);
      assertThat(mine.intersect(union, (key, one, other) -> null)).isSameAs(mine);
    }
  }

  private static IntMap<String> fill(Random random, Map<Integer, String> model, String value) {
    IntMap<String> map = IntMap.empty();
    for (int i = random.nextInt(80); i > 0; i--) {
      int key = random.nextInt(70);
      boolean removes = random.nextInt(4) == 0;
      map = map.with(key, removes ? null : value);
      model.compute(key, (unused, old) -> removes ? null : value);
    }
    return map;
  }
}
