package io.github.rodata.emitter.internal.rewrite.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.internal.format.BytesView;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.InlineBytes;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Frequency;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Picks the holder of each literal and the load at each site. This is where strategies differ. */
final class HolderLayout {
  /** Literals of one class with equal keys share holders. */
  private record Key(Shape shape, boolean alone, boolean eager, boolean forced)
      implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int order = shape.compareTo(other.shape);
      order = order != 0 ? order : Boolean.compare(alone, other.alone);
      order = order != 0 ? order : Boolean.compare(eager, other.eager);
      return order != 0 ? order : Boolean.compare(forced, other.forced);
    }
  }

  private final Rules rules;
  private final int inlineBytes;

  /** The holders of bytes in the package: a string of the same UTF-8 comes from them too. */
  private final Set<Holder> byteHolders = new HashSet<>();

  HolderLayout(Rules rules, List<ClassScan> scans) {
    this.rules = rules;
    int limit = rules.options().threshold().length().orElse(CostModel.INLINE_BYTES);
    inlineBytes = Math.max(CostModel.TINY_BYTES, Math.min(limit, InlineBytes.MAX_LENGTH));
    for (ClassScan scan : scans) {
      for (Literal literal : scan.frozen() == null ? scan.literals() : List.<Literal>of()) {
        for (Site site : literal.sites()) {
          if (site instanceof Site.Decode decode
              && (decode.always() || literal.value().size() > rules.floor())
              && load(literal, decode) instanceof Load.View bytes) {
            byteHolders.add(bytes.holder());
          }
        }
      }
    }
  }

  /** Returns the bundles that would move these literals of a class. */
  List<Bundle> bundles(ClassScan scan, List<Literal> movable) {
    List<Bundle> bundles = new ArrayList<>();
    Map<Key, List<Literal>> groups = new TreeMap<>();
    for (Literal literal : movable) {
      List<Frequency> uses = stringUses(literal);
      Load shared = uses.isEmpty() ? null : sharedWithBytes(literal.value());
      if (uses.isEmpty() || shared != null) {
        bundles.add(
            bundle(List.of(literal), shared == null ? Map.of() : Map.of(literal.value(), shared)));
      } else {
        groups.computeIfAbsent(key(scan, literal, uses), key -> new ArrayList<>()).add(literal);
      }
    }
    groups.forEach(
        (key, literals) -> {
          int from = 0;
          List<Constant> texts = literals.stream().map(Literal::value).toList();
          for (Holder holder :
              key.alone ? Holder.each(key.shape, texts) : Holder.pack(key.shape, texts)) {
            int to = from + holder.constants().size();
            bundles.add(bundle(literals.subList(from, to), Load.ofSlots(List.of(holder))));
            from = to;
          }
        });
    return bundles;
  }

  /** Returns the folds of a literal that apply even if it stays. */
  Bundle foldsOf(Literal literal) {
    List<Edit> edits = new ArrayList<>();
    for (Site site : literal.sites()) {
      if (Rules.foldsAlways(site)) {
        addEdit(site, literal, new Load.InPlace(literal.value(), false), edits);
      }
    }
    return new Bundle(List.of(), edits, true, isEager(literal));
  }

  private Key key(ClassScan scan, Literal literal, List<Frequency> uses) {
    Strategy strategy = rules.options().strategy();
    boolean forced = rules.isAuto() && rules.isForced(literal);
    if (strategy != Strategy.AUTO) {
      Shape shape = Shape.of(strategy, scan.version());
      return new Key(
          shape,
          strategy == Strategy.HOLDER || (strategy == Strategy.CONDY && shape != Shape.CONDY),
          false,
          forced);
    }
    if (literal.sites().stream().anyMatch(this::isAssigned)) {
      // The fields keep these strings from the start, so there is nothing to defer or to free.
      return new Key(Shape.KEPT, false, true, forced);
    }
    if (!uses.contains(Frequency.MANY)) {
      if (literal.sites().stream().anyMatch(site -> site instanceof Site.Push p && !p.onlyRead())) {
        boolean eager = uses.contains(Frequency.ONCE);
        return new Key(eager ? Shape.KEPT : Shape.LAZY, false, eager, forced);
      }
      boolean once = uses.equals(List.of(Frequency.ONCE));
      return new Key(once ? Shape.ONCE : Shape.UNCACHED, false, false, forced);
    }
    // Using one string of a group decodes them all, a loss that the automatic threshold never
    // risks.
    boolean alone =
        (rules.isAuto() && !forced) || literal.poolBytes() >= CostModel.OWN_HOLDER_BYTES;
    return new Key(Shape.KEPT, alone, false, forced);
  }

  private boolean isAssigned(Site site) {
    return site instanceof Site.Field field && field.isStatic() && !rules.drops(field);
  }

  /** Returns how often each site runs that still needs the literal as a string. */
  private List<Frequency> stringUses(Literal literal) {
    List<Frequency> uses = new ArrayList<>();
    for (Site site : literal.sites()) {
      if (site instanceof Site.Push push) {
        uses.add(push.frequency());
      } else if (site instanceof Site.Concat concat) {
        uses.add(concat.frequency());
      } else if (isAssigned(site)) {
        uses.add(Frequency.ONCE);
      }
    }
    return uses;
  }

  private boolean isEager(Literal literal) {
    return stringUses(literal).contains(Frequency.ONCE)
        || literal.sites().stream()
            .anyMatch(site -> site instanceof Site.Decode d && d.frequency() == Frequency.ONCE);
  }

  private @Nullable Load sharedWithBytes(Constant value) {
    if (byteHolders.isEmpty()
        || !(value instanceof Constant.Text text)
        || !Texts.isWellFormed(text.value())) {
      return null;
    }
    Holder holder = Holder.of(new Constant.Bytes(text.value().getBytes(UTF_8)));
    return byteHolders.contains(holder) ? new Load.View(holder, BytesView.TEXT) : null;
  }

  private Bundle bundle(List<Literal> literals, Map<Constant, Load> loads) {
    List<Edit> edits = new ArrayList<>();
    for (Literal literal : literals) {
      Load load = loads.getOrDefault(literal.value(), new Load.InPlace(literal.value(), false));
      for (Site site : literal.sites()) {
        if (!Rules.foldsAlways(site)) {
          addEdit(site, literal, load, edits);
        }
      }
    }
    boolean forced = !rules.isAuto() || literals.stream().anyMatch(rules::isForced);
    return new Bundle(literals, edits, forced, literals.stream().anyMatch(this::isEager));
  }

  private void addEdit(Site site, Literal literal, Load load, List<Edit> edits) {
    if (site instanceof Site.Push push) {
      edits.add(new Edit.Replace(push.at(), load));
    } else if (site instanceof Site.Concat concat) {
      edits.add(new Edit.PassText(concat.at(), literal.value(), load));
    } else if (site instanceof Site.Field field) {
      Edit removal =
          field.isStatic() ? new Edit.Drop(field.index()) : new Edit.Strip(field.index());
      edits.add(isAssigned(field) ? new Edit.Assign(field.index(), load) : removal);
    } else if (site instanceof Site.Decode decode) {
      Load value = load(literal, decode);
      if (value != null) {
        edits.add(new Edit.Replace(decode.at(), value));
      }
    }
  }

  /** Returns null for a computed string, which is a literal of its own with a site here. */
  private @Nullable Load load(Literal literal, Site.Decode site) {
    if (!(site.value() instanceof Constant.Bytes bytes)) {
      return null;
    }
    boolean many = site.frequency() == Frequency.MANY;
    int limit = many && site.readOnly() ? CostModel.TINY_BYTES : inlineBytes;
    if (bytes.size() <= limit && !(rules.isAuto() && literal.crowded())) {
      return new Load.InPlace(bytes, site.readOnly());
    }
    boolean cached = many && rules.options().strategy() != Strategy.UNCACHED;
    BytesView array = cached ? BytesView.CLONED : BytesView.DECODED;
    return new Load.View(Holder.of(bytes), site.readOnly() ? BytesView.BUFFER : array);
  }
}
