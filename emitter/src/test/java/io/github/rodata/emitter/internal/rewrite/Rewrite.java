package io.github.rodata.emitter.internal.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Linkage;
import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.inspect.verify.Verifier;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.testing.Jars;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A rewrite of some files that verifies and links, and that a second one left as it was. */
record Rewrite(
    Map<String, byte[]> before, Map<String, byte[]> after, List<Finding> findings, Input input) {
  Totals totals() {
    return input.totals();
  }

  static Options.Builder above(int length) {
    return Options.builder().threshold(Threshold.of(length));
  }

  static Rewrite of(Map<String, byte[]> files, Options.Builder builder) {
    try {
      Path folder = Files.createTempDirectory("rewrite");
      Path in = Jars.write(folder.resolve("in.jar"), files);
      Path out = folder.resolve("out.jar");
      Path again = folder.resolve("again.jar");
      Options options = builder.build();
      List<Finding> findings = Collections.synchronizedList(new ArrayList<>());

      LiteralTotals listing =
          new LiteralTotals() {
            @Override
            public void add(List<Finding> more) {
              findings.addAll(more);
            }
          };
      Input input;
      try (Pipeline run =
          new Pipeline(
              Setup.of(options, List.of(), GeneratedNames::xxh128, Verifier::isWellFormed),
              listing)) {
        input = run.rewrite(Map.of(in, out)).whole();
      }
      try (Pipeline run = new Pipeline(options, List.of(), Verifier::isWellFormed)) {
        run.rewrite(Map.of(out, again));
      }

      assertThat(Rodata.verify(in, out).problems()).isEmpty();
      assertThat(Files.mismatch(out, again)).as("rule G6: a second rewrite").isEqualTo(-1);
      Rewrite rewrite = new Rewrite(files, Jars.read(out), findings, input);
      Linkage.assertKept(files, rewrite.after);
      for (Path path : List.of(in, out, again, folder)) {
        Files.delete(path);
      }
      return rewrite;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  MemoryLoader loader() {
    return new MemoryLoader(after);
  }

  /** Returns the text of a finding, or "" for another kind of constant. */
  static String text(Finding finding) {
    return finding.value() instanceof Constant.Text text ? text.value() : "";
  }

  /** Returns why a text that one class has stayed, or null if it moved. */
  Reason reason(String text) {
    List<Finding> found =
        findings.stream().filter(f -> f.value().equals(new Constant.Text(text))).toList();
    assertThat(found).hasSize(1);
    return found.get(0).stays();
  }

  /** Returns whether a class's bytes still hold a text. */
  boolean holds(String className, String text) {
    ByteArrayOutputStream utf = new ByteArrayOutputStream();
    try {
      new DataOutputStream(utf).writeUTF(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new String(after.get(className + ".class"), ISO_8859_1)
        .contains(utf.toString(ISO_8859_1).substring(2));
  }

  /** Returns the tags of the generated classes in alphabetical order, such as {@code DHH}. */
  String tags() {
    List<String> tags = new ArrayList<>();
    for (String name : after.keySet()) {
      int at = name.contains("$Rodata$") ? name.lastIndexOf('$') : -1;
      if (at >= 0) {
        tags.add(name.substring(at + 1, at + 2));
      }
    }
    Collections.sort(tags);
    return String.join("", tags);
  }

  void assertUnchanged() {
    assertThat(new TreeMap<>(after)).containsExactlyEntriesOf(new TreeMap<>(before));
  }
}
