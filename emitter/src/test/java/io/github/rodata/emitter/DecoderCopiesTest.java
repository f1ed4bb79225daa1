package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.MethodNode;

@Tag("F8")
class DecoderCopiesTest {
  private static final String PREFIX = "$Rodata$";

  @ParameterizedTest
  @CsvSource({"CLASS, D, E, DE", "RESOURCE, DR, ER, DER"})
  void eachPackageGetsOneCopyOfWhatItsHoldersCall(
      Storage storage, String texts, String arrays, String both) {
    Map<String, byte[]> files = emit(storage);

    assertThat(tags(files, "texts/")).isEqualTo(texts);
    assertThat(tags(files, "arrays/")).isEqualTo(arrays);
    assertThat(tags(files, "both/")).isEqualTo(both);
    assertThat(tags(files, "none/")).isEmpty();
  }

  @Test
  void aCopyIsNamedByTheHashOfItsCode() {
    Map<String, byte[]> files = emit(Storage.RESOURCE);

    assertThat(copies(files, ""))
        .hasSize(7)
        .allSatisfy(
            path -> {
              String name = path.substring(0, path.length() - ".class".length());
              String simple = PREFIX + name.substring(GeneratedNames.stemOf(name).length());
              String unhashed = simple.substring(0, PREFIX.length() + 1);
              ClassWriter renamed = new ClassWriter(0);
              new ClassReader(files.get(path))
                  .accept(
                      new ClassRemapper(renamed, new SimpleRemapper(Opcodes.ASM9, name, unhashed)),
                      0);

              assertThat(simple).isEqualTo(unhashed + GeneratedNames.xxh128(renamed.toByteArray()));
            });
  }

  @Test
  void archivesWithNoClassInCommonGetNoneInCommonAndStillMerge(@TempDir Path folder) {
    String text = Samples.prose(1, 60_000);
    Map<String, byte[]> merged = new HashMap<>();
    for (String name : List.of("A", "B")) {
      String source = "package p; class %s { static String f() { return \"%s\"; } }";
      Path jar =
          Jars.write(folder.resolve(name + ".jar"), Javac.compile(source.formatted(name, text)));
      Rodata.rewrite(jar, jar, Options.defaults());
      Map<String, byte[]> files = Jars.read(jar);
      assertThat(files.keySet()).hasSize(3).noneMatch(merged::containsKey);
      merged.putAll(files);
    }

    MemoryLoader loader = new MemoryLoader(merged);
    assertThat(loader.call("p.A", "f")).isEqualTo(text).isSameAs(loader.call("p.B", "f"));
  }

  @Test
  void emittersForDifferentClassesGiveDifferentClasses() {
    Set<String> defined = new HashSet<>();
    for (String host : List.of("p/Made$1", "p/Made$2")) {
      Emitter emitter = new Emitter(Options.defaults());
      emitter.forClass(host, V17).load(new MethodNode(), "the same text");
      assertThat(emitter.files().keySet()).hasSize(2).allMatch(defined::add);
    }
  }

  @Test
  void aSharedEmitterGivesEachFileOnce() {
    Emitter emitter = new Emitter(Options.builder().storage(Storage.RESOURCE).build(), "scope");
    List<String> given = new ArrayList<>();
    for (String text : List.of("one", "two", "one")) {
      emitter.forClass("p/C" + given.size(), V17).load(new MethodNode(), text);
      given.addAll(emitter.newFiles().keySet());
    }

    assertThat(given).hasSize(8).containsExactlyInAnyOrderElementsOf(emitter.files().keySet());
  }

  private static Map<String, byte[]> emit(Storage storage) {
    Emitter emitter = new Emitter(Options.builder().storage(storage).build(), "one jar");
    for (String host : List.of("texts/A", "texts/B", "both/A")) {
      emitter.forClass(host, V17).load(new MethodNode(), "a text of " + host);
    }
    for (String host : List.of("arrays/A", "arrays/B", "both/B")) {
      emitter.forClass(host, V17).loadArray(new MethodNode(), host.toCharArray());
    }
    emitter.forClass("none/A", V17);
    return emitter.files();
  }

  private static List<String> copies(Map<String, byte[]> files, String folder) {
    return files.keySet().stream()
        .filter(path -> path.startsWith(folder) && path.matches(".*\\$[DER]\\p{XDigit}+.class"))
        .toList();
  }

  private static String tags(Map<String, byte[]> files, String folder) {
    int at = folder.length() + "$Rodata$ajc01234567$".length();
    return String.join(
        "", copies(files, folder).stream().map(path -> path.substring(at, at + 1)).toList());
  }
}
