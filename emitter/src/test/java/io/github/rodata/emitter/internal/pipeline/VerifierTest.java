package io.github.rodata.emitter.internal.pipeline;

import static io.github.rodata.emitter.internal.pipeline.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Verification;
import io.github.rodata.emitter.internal.blob.Chunks;
import io.github.rodata.emitter.internal.holder.GeneratedNames;
import io.github.rodata.emitter.internal.scan.ClassFile;
import io.github.rodata.emitter.internal.scan.Pool;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rule V1: each way to spoil a rewritten jar is found. */
class VerifierTest {
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          """
          package p;
          class A {
            private static final String C = "a private constant";
            static String f(boolean b) { return b ? "%s" : "%s"; }
            static String g(int i, int j) { return "text in a recipe" + i + j; }
            static double h() { return 100_000f; }
          }
          """
              .formatted(Samples.prose(1, 3000), Samples.prose(1, 2999) + "!"));

  @TempDir Path folder;

  @Test
  void saysWhatItChecked() {
    assertThat(verify(rewritten(Storage.CLASS)).summary())
        .startsWith("Verified: 4 moved sites in 1 class.");
  }

  @Test
  void reportsItsProgress() {
    Path jar = Jars.write(folder.resolve("a.jar"), ORIGINAL);
    List<String> heard = new ArrayList<>();

    Rodata.verify(
        jar,
        jar,
        Options.builder().progress((in, done, total) -> heard.add(done + "/" + total)).build());

    assertThat(heard).containsExactly("1/1");
  }

  /** The frames' bytes are 8, 0, 16, which also spell "uninitialized, from the new at 16". */
  @Test
  void passesAMethodWhoseFramesOnlyLookLikeAnUninitializedType() {
    String source =
        """
        class B {
          boolean done;
          void f(byte[] bytes, int from, int length) {
            if (bytes == null || length == 0) return;
            if (done) throw new IllegalStateException("done already");
          }
        }
        """;
    Path input = Jars.write(folder.resolve("b.jar"), Javac.compile(List.of("-g:none"), source));
    Path output = folder.resolve("b-out.jar");
    assertThat(Rodata.rewrite(input, output, above(0).build()).changed()).isTrue();
    assertThat(Rodata.verify(input, output).problems()).isEmpty();
  }

  @Test
  void catchesAFlippedByteOfABlob() {
    Map<String, byte[]> inClass = rewritten(Storage.CLASS);
    flipChunk(inClass.get(holders(inClass).get(0)));
    Map<String, byte[]> inResource = rewritten(Storage.RESOURCE);
    inResource.get(first(inResource, GeneratedNames::isBlob))[10] ^= 1;

    assertFails(inClass, "has a damaged blob");
    assertFails(inResource, "is damaged");
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void catchesSwappedHolders(Storage storage) {
    Map<String, byte[]> files = rewritten(storage);
    List<String> holders = holders(files);
    files.put(holders.get(0), files.put(holders.get(1), files.get(holders.get(0))));

    assertFails(files, "holds other text than its name says");
  }

  @Test
  void catchesASiteThatReadsAnotherHolder() {
    assertFailsAfter(
        "the method f(Z)",
        node -> {
          List<FieldInsnNode> reads = instructions(node, "f", FieldInsnNode.class);
          reads.get(0).owner = reads.get(1).owner;
        });
  }

  @Test
  void catchesAnyMissingFileThatAHolderNeeds() {
    List<String> needed =
        rewritten(Storage.RESOURCE).keySet().stream()
            .filter(name -> !name.endsWith(".json"))
            .toList();
    assertThat(needed).hasSize(1 + 4 + 4 + 2);
    for (String name : needed) {
      Map<String, byte[]> files = rewritten(Storage.RESOURCE);
      files.remove(name);

      assertThat(verify(files).problems()).singleElement().asString().contains(name, "missing");
    }
  }

  @Test
  void catchesOtherCodeInAHolderOrTheDecoder() {
    for (String tag : List.of("$H", "$D")) {
      Map<String, byte[]> files = rewritten(Storage.CLASS);
      edit(
          files,
          first(files, name -> name.contains(tag)),
          node -> node.methods.get(0).instructions.insert(new InsnNode(Opcodes.NOP)));

      assertFails(files, "is not what rodata generates");
    }
  }

  @Test
  void catchesOtherChangesToAClass() {
    assertFailsAfter(
        "the method h()", node -> instructions(node, "h", LdcInsnNode.class).get(0).cst = 100_000L);
    assertFailsAfter(
        "LINENUMBER", node -> instructions(node, "h", LineNumberNode.class).get(0).line++);
    assertFailsAfter(
        "the method g(II)", node -> instructions(node, "g", VarInsnNode.class).get(2).var--);
    assertFailsAfter("MAXSTACK", node -> node.methods.get(3).maxStack = 0);
    assertFailsAfter("corrupt", node -> node.methods.get(1).maxStack = 0);
    assertFailsAfter("its declaration", node -> node.fields.get(0).access &= ~Opcodes.ACC_FINAL);
    assertFailsAfter(
        "its declaration", node -> node.methods.removeIf(m -> m.name.equals("<clinit>")));
    assertFailsAfter("its declaration", node -> node.methods.removeIf(m -> m.name.equals("h")));
  }

  @Test
  void catchesOtherEntries() {
    Map<String, byte[]> before =
        Map.of("same", new byte[] {1}, "changed", new byte[] {1}, "gone", new byte[0]);
    Map<String, byte[]> after =
        Map.of("same", new byte[] {1}, "changed", new byte[] {2}, "new\u001b", new byte[0]);

    Verification verification =
        Rodata.verify(
            Jars.write(folder.resolve("a.jar"), before),
            Jars.write(folder.resolve("b.jar"), after));

    assertThat(verification.problems()).hasSize(3);
    assertThat(verification.summary())
        .contains(
            "a.jar!gone: missing from",
            "b.jar!new\\u001b: not in the",
            "b.jar!changed: its content");
  }

  @Test
  void checksTheHoldersOfAClassThatDidNotChange() {
    Path before = Jars.write(folder.resolve("a.jar"), rewritten(Storage.CLASS));
    Map<String, byte[]> files = rewritten(Storage.CLASS);
    files.remove(holders(files).get(0));

    assertThat(Rodata.verify(before, Jars.write(folder.resolve("b.jar"), files)).passed())
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void findsTheHoldersBesideASingleClass(Storage storage) throws Exception {
    Path in = Jars.unpack(folder.resolve("in"), ORIGINAL).resolve("p/A.class");
    Path out = folder.resolve("out/p/A.class");
    Rodata.rewrite(in, out, above(10).storage(storage).build());

    assertThat(Rodata.verify(in, out).problems()).isEmpty();
    assertThat(Rodata.verify(in, Files.copy(out, folder.resolve("A.class"))).passed()).isFalse();
  }

  /** Changes one character of the blob in a holder's class file. */
  static void flipChunk(byte[] holder) {
    Pool pool = new ClassFile(holder).pool();
    for (int index = 1; index < pool.count(); index++) {
      if (pool.tag(index) == Pool.UTF8 && holder[pool.start(index) + 3] == Chunks.MARK) {
        int at = pool.end(index) - 9;
        while (holder[at] < 2) {
          at--;
        }
        holder[at] ^= 1;
      }
    }
  }

  private void assertFailsAfter(String problem, Consumer<ClassNode> change) {
    Map<String, byte[]> files = rewritten(Storage.CLASS);
    edit(files, "p/A.class", change);
    assertFails(files, problem);
  }

  private void assertFails(Map<String, byte[]> files, String problem) {
    Verification verification = verify(files);

    assertThat(verification.passed()).isFalse();
    assertThat(verification.summary()).contains("out.jar!p/A.class: ", problem);
  }

  private Verification verify(Map<String, byte[]> files) {
    return Rodata.verify(
        Jars.write(folder.resolve("in.jar"), ORIGINAL),
        Jars.write(folder.resolve("out.jar"), files));
  }

  private static Map<String, byte[]> rewritten(Storage storage) {
    Options.Builder options = above(10).strategy(Strategy.HOLDER).storage(storage);
    return Rewrite.of(ORIGINAL, options).after();
  }

  private static List<String> holders(Map<String, byte[]> files) {
    return files.keySet().stream().filter(name -> name.contains("$H")).toList();
  }

  private static String first(Map<String, byte[]> files, Predicate<String> name) {
    return files.keySet().stream().filter(name).findFirst().orElseThrow();
  }

  private static void edit(Map<String, byte[]> files, String name, Consumer<ClassNode> change) {
    ClassNode node = new ClassFile(files.get(name)).parse(0);
    change.accept(node);
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    files.put(name, writer.toByteArray());
  }

  private static <T extends AbstractInsnNode> List<T> instructions(
      ClassNode node, String method, Class<T> type) {
    return node.methods.stream()
        .filter(candidate -> candidate.name.equals(method))
        .flatMap(found -> Stream.of(found.instructions.toArray()))
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }
}
