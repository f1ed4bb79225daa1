package io.github.rodata.emitter.internal.inspect.verify;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.tar.TarContainer;
import io.github.rodata.emitter.internal.archive.tar.TarOutline;
import java.util.ArrayList;
import java.util.List;

/** Rule C5: compares all that two tars hold besides the content of their files. */
final class TarComparison {
  private TarComparison() {}

  /** Finds nothing unless both are tars. */
  static Verdict compare(Container original, Container rewritten) {
    if (!(original instanceof TarContainer oldTar && rewritten instanceof TarContainer newTar)) {
      return Verdict.NOTHING;
    }
    TarOutline before = TarOutline.of(oldTar);
    TarOutline after = TarOutline.of(newTar);
    List<Verdict> verdicts = new ArrayList<>();
    if (!before.wrapping().equals(after.wrapping())) {
      verdicts.add(problem(rewritten.location(), "its gzip header, or what follows it, differs"));
    }
    if (!before.tail().equals(after.tail())) {
      verdicts.add(problem(rewritten.location(), "what follows its last entry differs"));
    }
    if (!names(before).equals(names(after))) {
      verdicts.add(problem(rewritten.location(), "its entries, or their order, differ"));
      return Verdict.sum(verdicts);
    }
    for (int i = 0; i < before.items().size(); i++) {
      TarOutline.Item item = after.items().get(i);
      if (!item.digest().equals(before.items().get(i).digest())) {
        String what = "it differs in its mode, owner, time or other header";
        verdicts.add(problem(rewritten.location(item.entry()), what));
      }
    }
    return Verdict.sum(verdicts);
  }

  private static List<String> names(TarOutline tar) {
    return tar.items().stream().map(item -> item.entry().name()).toList();
  }

  private static Verdict problem(String location, String what) {
    return Verdict.problem(location, what + " (rule C5)");
  }
}
