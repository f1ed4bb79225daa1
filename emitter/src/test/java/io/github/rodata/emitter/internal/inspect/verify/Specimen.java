package io.github.rodata.emitter.internal.inspect.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.Verification;
import io.github.rodata.testing.Jars;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.tree.ClassNode;

/** An original and an output, whose files a test can spoil. Each change gives a new specimen. */
record Specimen(Path folder, Map<String, byte[]> before, Map<String, byte[]> after) {
  static final String A = "p/A.class";

  /** Moves each text of more than ten characters to a holder of its own. */
  static Options.Builder holders() {
    return Options.builder().threshold(Threshold.of(10)).strategy(Strategy.HOLDER);
  }

  /** Rewrites files, and checks that the output verifies while it is unspoiled. */
  static Specimen of(Path folder, Map<String, byte[]> files, Options.Builder options) {
    Path out = folder.resolve("out.jar");
    Rodata.rewrite(write(folder.resolve("in.jar"), files), out, options.build());
    Specimen specimen = new Specimen(folder, files, Jars.read(out));
    assertThat(specimen.verify().problems()).isEmpty();
    return specimen;
  }

  Specimen files(Consumer<Map<String, byte[]>> change) {
    Map<String, byte[]> changed = new LinkedHashMap<>(after);
    change.accept(changed);
    return new Specimen(folder, before, changed);
  }

  Specimen bytes(String name, UnaryOperator<byte[]> change) {
    return files(files -> files.put(name, change.apply(files.get(name).clone())));
  }

  Specimen edit(Consumer<ClassNode> change) {
    return bytes(A, bytes -> Damage.edit(bytes, change));
  }

  /** Changes a class on both sides, so that the output is what a rewrite that missed it gives. */
  Specimen editBoth(String name, Consumer<ClassNode> change) {
    Map<String, byte[]> original = new LinkedHashMap<>(before);
    original.put(name, Damage.edit(before.get(name), change));
    return new Specimen(folder, original, after).bytes(name, bytes -> Damage.edit(bytes, change));
  }

  /** Returns the first file of the output whose name has some text in it. */
  String name(String part) {
    return after.keySet().stream()
        .filter(name -> name.replace("$Rodata", "").contains(part))
        .findFirst()
        .orElseThrow();
  }

  Verification verify() {
    return Rodata.verify(
        write(folder.resolve("in.jar"), before), write(folder.resolve("out.jar"), after));
  }

  void assertPasses() {
    assertThat(verify().problems()).isEmpty();
  }

  void assertRefused(String... words) {
    assertThat(verify().problems()).anySatisfy(problem -> assertThat(problem).contains(words));
  }

  /** Stores every entry, as a rewrite does with blobs. */
  static byte[] zip(Map<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        CRC32 crc = new CRC32();
        crc.update(file.getValue());
        entry.setMethod(ZipEntry.STORED);
        entry.setCrc(crc.getValue());
        entry.setSize(file.getValue().length);
        entry.setTimeLocal(LocalDateTime.of(2020, 2, 2, 12, 0));
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Path write(Path jar, Map<String, byte[]> files) {
    try {
      return Files.write(jar, zip(files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
