package io.github.rodata.emitter.internal.inspect.verify.compare;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.inspect.verify.parse.OpaqueAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Dynamic;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Named;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the pool of an output, where the comparison of members does not reach. */
record PoolRules(ParsedClass before, ParsedClass after, Differences differences) {
  /** The attributes of rule R5 that are not the JVM's own, and refer to nothing in the class. */
  private static final Set<String> WITHOUT_INDEXES =
      Set.of(
          "Scala",
          "ScalaSig",
          "TASTY",
          "InconsistentHierarchy",
          "Bridge",
          "Varargs",
          "org.aspectj.weaver.MethodDeclarationLineNumber",
          "org.aspectj.weaver.WeaverVersion",
          "org.aspectj.weaver.AjSynthetic");

  /** Returns whether the JVM takes an entry whatever it holds, if its structure is sound. */
  static boolean isAlwaysLegal(PoolEntry constant) {
    return constant instanceof PoolEntry.Numeric
        || constant.tag() == Tag.UTF8
        || constant.tag() == Tag.STRING;
  }

  /**
   * The JVM checks the names in entries that nothing uses, by rules that vary with the version of
   * the class and of the JVM. So none may be new: it then takes this pool if it takes the original.
   */
  void checkNewEntries() {
    Set<Object> old =
        before.pool().entries().stream().map(PoolRules::shallow).collect(Collectors.toSet());
    for (PoolEntry constant : after.pool().unused()) {
      if (!isAlwaysLegal(constant) && !old.contains(shallow(constant))) {
        differences.add("its pool has a new entry that nothing uses (rule R4): " + constant);
        return;
      }
    }
    for (PoolEntry constant : after.pool().used()) {
      if (constant instanceof Reference member && !old.contains(member) && !mayBeNew(member)) {
        differences.add("it has a new dependency (rules G4 and F1): " + member);
        return;
      }
    }
  }

  void checkPinnedEntries() {
    for (int index : pinnedIndexes()) {
      if (!shallow(before.pool().at(index)).equals(shallow(after.pool().at(index)))) {
        differences.add(
            "pool entry " + index + ", which an attribute may refer to, has changed (rule R4)");
        return;
      }
    }
  }

  /** Rule R4: any two bytes of an unknown attribute may be an index. */
  private List<Integer> pinnedIndexes() {
    List<Integer> indexes = new ArrayList<>();
    for (OpaqueAttribute attribute : before.opaque()) {
      byte[] content = attribute.content();
      int end = WITHOUT_INDEXES.contains(attribute.name()) ? 0 : content.length - 1;
      for (int at = 0; at < end; at++) {
        int index = (content[at] & 0xFF) << 8 | (content[at + 1] & 0xFF);
        if (before.pool().at(index) != null) {
          indexes.add(index);
        }
      }
    }
    return indexes;
  }

  /** Rule G3, for a class that lost arrays which hold these strings. */
  void checkElementsLeft(Set<String> strings) {
    Set<Object> idle = new HashSet<>();
    before.pool().used().forEach(entry -> idle.add(value(entry)));
    idle.removeIf(value -> !(value instanceof PoolEntry.Numeric) && !strings.contains(value));
    // A string that left is an empty one.
    idle.remove("");
    List<PoolEntry> needed = new ArrayList<>(after.pool().used());
    needed.addAll(after.pool().names());
    needed.addAll(after.pool().bootstrapArguments());
    needed.addAll(before.pool().unused());
    pinnedIndexes().forEach(index -> needed.add(requireNonNull(before.pool().at(index))));
    needed.forEach(entry -> idle.remove(value(entry)));
    for (PoolEntry entry : after.pool().unused()) {
      if (idle.contains(value(entry))) {
        differences.add(
            "an array moved, but an element is still in its pool (rule G3): "
                + Differences.excerpt(value(entry).toString()));
        return;
      }
    }
  }

  private static Object value(PoolEntry entry) {
    return entry instanceof Named named ? named.text() : entry;
  }

  /**
   * Rule G3.
   *
   * @param moved the texts that only the output takes from holders
   * @param pushed the strings that the code of the output still takes from its pool
   */
  void checkTextsLeft(Set<String> moved, Set<String> pushed) {
    Map<String, Integer> copiesBefore = copies(before.pool().entries(), moved);
    Map<String, Integer> copiesAfter = copies(after.pool().entries(), moved);
    Set<String> names = new HashSet<>(copies(after.pool().names(), moved).keySet());
    for (String text : copiesAfter.keySet().stream().sorted().toList()) {
      // A new recipe can happen to spell a text that has these marks.
      boolean needed = names.contains(text) || text.indexOf(1) >= 0 || text.indexOf(2) >= 0;
      boolean kept = Objects.equals(copiesAfter.get(text), copiesBefore.get(text));
      if (pushed.contains(text) || (kept && !needed)) {
        differences.add(
            "a text moved, but is still in its pool (rule G3): " + Differences.excerpt(text));
        return;
      }
    }
  }

  private static Map<String, Integer> copies(List<PoolEntry> entries, Set<String> texts) {
    Map<String, Integer> copies = new HashMap<>();
    for (PoolEntry constant : entries) {
      if (constant instanceof Named utf8 && utf8.tag() == Tag.UTF8 && texts.contains(utf8.text())) {
        copies.merge(utf8.text(), 1, Integer::sum);
      }
    }
    return copies;
  }

  private boolean mayBeNew(Reference member) {
    String owner = member.owner();
    return owner.equals("java/nio/ByteBuffer")
        || (owner.equals(after.name())
            && (member.tag() == Tag.FIELD || member.name().contains("$rodata$")))
        || (GeneratedNames.isGeneratedClass(owner)
            && GeneratedNames.packageOf(owner).equals(GeneratedNames.packageOf(after.name())));
  }

  /** Leaves out the bootstrap arguments, since the recipe of a call that went is emptied. */
  private static Object shallow(@Nullable PoolEntry constant) {
    if (constant instanceof Dynamic dynamic) {
      return List.of(dynamic.tag(), dynamic.name(), dynamic.descriptor(), dynamic.bootstrap());
    }
    return constant == null ? List.of() : constant;
  }
}
