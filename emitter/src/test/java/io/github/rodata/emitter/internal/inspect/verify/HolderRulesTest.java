package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Damage.instructions;
import static io.github.rodata.emitter.internal.inspect.verify.Damage.method;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Rule V4: the generated files, wherever a loader finds them. */
@Tag("V4")
class HolderRulesTest {
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          "package p; class A { static String f(boolean b) { return b ? \"%s\" : \"%s\"; } }"
              .formatted(Samples.prose(1, 3000), Samples.prose(1, 2999) + "!"));

  @TempDir Path folder;

  @Test
  @Tag("G7")
  void aFlippedByteOfABlob() {
    Specimen inClass = rewritten(Storage.CLASS);
    Specimen inResource = rewritten(Storage.RESOURCE);

    inClass.bytes(inClass.name("$H"), HolderRulesTest::flipped).assertRefused("has a damaged blob");
    inResource
        .bytes(inResource.name("META-INF/rodata/"), blob -> Arrays.copyOf(blob, blob.length + 1))
        .assertRefused("is damaged");
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  @Tag("F2")
  void swappedHolders(Storage storage) {
    Specimen sound = rewritten(storage);
    List<String> names = sound.after().keySet().stream().filter(n -> n.contains("$H")).toList();

    sound
        .files(files -> files.put(names.get(0), files.put(names.get(1), files.get(names.get(0)))))
        .assertRefused("holds other text than its name says");
  }

  @Test
  @Tag("G7")
  void anyMissingFileThatAHolderNeeds() {
    Specimen sound = rewritten(Storage.RESOURCE);
    List<String> needed =
        sound.after().keySet().stream().filter(n -> !n.endsWith(".json")).toList();

    assertThat(needed).hasSize(1 + 2 + 2 + 2);
    for (String name : needed) {
      assertThat(sound.files(files -> files.remove(name)).verify().problems())
          .singleElement()
          .asString()
          .contains(name, "missing");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"$H", "$D", "$R"})
  @Tag("F1")
  @Tag("F8")
  void otherCodeVersionOrAccess(String tag) {
    Specimen sound = rewritten(Storage.RESOURCE);
    List<Consumer<ClassNode>> changes =
        List.of(
            node -> node.methods.get(0).instructions.insert(new InsnNode(Opcodes.NOP)),
            node -> node.version = Opcodes.V11,
            node -> node.access ^= Opcodes.ACC_SYNTHETIC,
            node -> node.access ^= Opcodes.ACC_PUBLIC,
            node -> node.visitAttribute(new RawAttribute("PermittedSubclasses", false, 0, 0)));

    for (Consumer<ClassNode> change : changes) {
      sound.bytes(sound.name(tag), b -> Damage.edit(b, change)).assertRefused(sound.name(tag));
    }
    sound.bytes(sound.name(tag), bytes -> Damage.edit(bytes, node -> {})).assertPasses();
  }

  @Test
  @Tag("F3")
  void aLoadThatTheHolderDoesNotHave() {
    Specimen lazy = Specimen.of(folder, ORIGINAL, holders().strategy(Strategy.LAZY));

    lazy.edit(node -> instructions(node, "f", MethodInsnNode.class).get(0).name = "ajc$decode")
        .assertRefused("the method f(Z)");
    lazy.edit(node -> instructions(node, "f", MethodInsnNode.class).get(0).itf = true)
        .assertRefused("the method f(Z)");
    lazy.edit(
            node -> {
              AbstractInsnNode call = instructions(node, "f", MethodInsnNode.class).get(0);
              method(node, "f")
                  .instructions
                  .set(call.getPrevious(), new InsnNode(Opcodes.ICONST_2));
            })
        .assertRefused("the method f(Z)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", "9", "011", "21", "1000"})
  @Tag("F1")
  void aBadCopyThatOnlySomeReleasesLoad(String release) {
    Specimen sound = rewritten(Storage.CLASS);
    String holder = sound.name("$H");
    String copy = "META-INF/versions/" + release + "/" + holder;

    sound
        .files(files -> files.put(copy, flipped(files.get(holder).clone())))
        .assertRefused(holder.replace(".class", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"$H", "$D", "META-INF/rodata/"})
  @Tag("F1")
  void aFileThatAnOlderReleaseDoesNotFind(String part) {
    Specimen sound = rewritten(Storage.RESOURCE);
    String name = sound.name(part);

    sound
        .files(files -> files.put("META-INF/versions/11/" + name, files.remove(name)))
        .assertRefused(name, "missing");
  }

  @Test
  @Tag("F7")
  void aBlobInAVersionedFolderWhereTheJdkDoesNotLook() {
    String versioned = "META-INF/versions/11/";
    Map<String, byte[]> jar = under(versioned, ORIGINAL);
    jar.put("META-INF/MANIFEST.MF", "Multi-Release: true\n".getBytes(UTF_8));
    Specimen sound = Specimen.of(folder, jar, holders().storage(Storage.RESOURCE));
    String blob = sound.name("META-INF/rodata/");

    sound.files(files -> files.put(versioned + blob, files.remove(blob))).assertRefused("missing");
  }

  @Test
  @Tag("F7")
  void anotherFileForGraalVm() {
    Specimen sound = rewritten(Storage.RESOURCE);
    String config = sound.name("resource-config.json");
    Specimen again = new Specimen(folder, sound.after(), sound.after());

    sound.bytes(config, bytes -> "{}".getBytes(UTF_8)).assertRefused(config, "rule F7");
    again.files(files -> files.remove(config)).assertRefused(config, "native image");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "java/main/", "BOOT-INF/classes/", "a/META-INF/versions/11/"})
  @Tag("R9")
  void aHolderThatWentFromAClassThatDidNotChange(String prefix) {
    Map<String, byte[]> files = under(prefix, rewritten(Storage.CLASS).after());
    Specimen again = new Specimen(folder, files, files);

    again.assertPasses();
    again.files(after -> after.remove(again.name("$H"))).assertRefused("missing");
  }

  @Test
  @Tag("R9")
  void aHolderThatWentFromAClassThatCannotBeRead() {
    Specimen sound = rewritten(Storage.CLASS).bytes(A, b -> Arrays.copyOf(b, b.length + 1));
    Specimen again = new Specimen(folder, sound.after(), sound.after());

    again.assertPasses();
    again.files(after -> after.remove(again.name("$H"))).assertRefused("rule R9");
  }

  @Test
  @Tag("R9")
  void aNewFileThatNoClassUses() {
    Specimen sound = rewritten(Storage.CLASS);

    sound.files(files -> files.put(A, ORIGINAL.get(A))).assertRefused("no class uses it");
  }

  private Specimen rewritten(Storage storage) {
    return Specimen.of(folder, ORIGINAL, holders().storage(storage));
  }

  private static byte[] flipped(byte[] holder) {
    Damage.flipChunk(holder);
    return holder;
  }

  private static Map<String, byte[]> under(String prefix, Map<String, byte[]> files) {
    Map<String, byte[]> moved = new LinkedHashMap<>();
    files.forEach((name, content) -> moved.put(prefix + name, content));
    return moved;
  }
}
