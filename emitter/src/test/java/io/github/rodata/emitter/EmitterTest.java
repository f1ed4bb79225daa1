package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Slow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

class EmitterTest {
  private static final List<String> TEXTS =
      List.of(
          "",
          "Hello.",
          "\0 nul, \uD800 lone, \uD83D\uDE00 paired",
          Samples.prose(1, 200_000),
          Samples.noise(2, 100_000, 0, 0x10000),
          Samples.table(3, 70_001, 3));

  @ParameterizedTest
  @MethodSource("io.github.rodata.emitter.Samples#strategiesAndStorages")
  void loadsStringsAndBytesOfAnyKind(Strategy strategy, Storage storage) {
    Emitter emitter = new Emitter(Options.builder().strategy(strategy).storage(storage).build());
    ClassLiterals literals = emitter.forClass("p/Host", V17, TEXTS.subList(1, 5));
    byte[] bytes = new byte[70_000];
    new Random(4).nextBytes(bytes);
    ClassWriter host = host();
    for (int i = 0; i < TEXTS.size(); i++) {
      String text = TEXTS.get(i);
      method(host, "text" + i, code -> literals.load(code, text));
    }
    method(host, "bytes", code -> literals.load(code, bytes));
    method(host, "none", code -> literals.load(code, new byte[0]));

    MemoryLoader loader = load(emitter, host);

    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < TEXTS.size(); i++) {
        assertThat(loader.call("p.Host", "text" + i) == TEXTS.get(i).intern()).as("%d", i).isTrue();
      }
      byte[] fresh = (byte[]) loader.call("p.Host", "bytes");
      assertThat(fresh).isEqualTo(bytes);
      fresh[0]++;
    }
    assertThat((byte[]) loader.call("p.Host", "none")).isEmpty();
  }

  @Test
  @Tag("F2")
  void namesAHolderByTheXxh128OfItsText() {
    Emitter emitter = new Emitter(Options.builder().strategy(Strategy.HOLDER).build());
    emitter.forClass("p/Host", V17).load(new MethodNode(), "Hello.");

    assertThat(emitter.files().keySet())
        .anyMatch(path -> path.endsWith("$HF6D59F18520336E6E57244B792249482.class"));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LAZY"})
  void loadsMoreStringsThanOnePoolHolds(Strategy strategy) {
    List<String> texts = IntStream.range(0, 70_000).mapToObj(i -> "text " + i).toList();
    Emitter emitter = new Emitter(Options.builder().strategy(strategy).build());
    ClassLiterals literals = emitter.forClass("p/Host", V17, texts);
    ClassWriter host = host();
    for (int batch = 0; batch < 14; batch++) {
      List<String> some = texts.subList(batch * 5000, batch * 5000 + 5000);
      method(host, "batch" + batch, code -> pushArray(code, literals, some));
    }

    MemoryLoader loader = load(emitter, host);

    List<String> loaded = new ArrayList<>();
    for (int batch = 0; batch < 14; batch++) {
      Collections.addAll(loaded, (String[]) loader.call("p.Host", "batch" + batch));
    }
    assertThat(loaded).isEqualTo(texts);
  }

  @Test
  void emitsTheSameFilesWhateverTheOrderAndTheThreads() {
    List<String> texts = IntStream.range(0, 300).mapToObj(i -> Samples.prose(i, 500)).toList();
    List<String> shuffled = new ArrayList<>(texts);
    Collections.shuffle(shuffled, new Random(5));
    Emitter serial = new Emitter(Options.defaults());
    Emitter parallel = new Emitter(Options.defaults());
    ClassLiterals one = serial.forClass("p/A", V17, texts.subList(0, 100));
    List<String> declared = new ArrayList<>(texts.subList(0, 100));
    Collections.reverse(declared);
    ClassLiterals other = parallel.forClass("p/A", V17, declared);

    texts.forEach(text -> one.load(new MethodNode(), text));
    shuffled.parallelStream().forEach(text -> other.load(new MethodNode(), text));

    assertThat(serial.files()).hasSize(200 + 1 + 1).containsExactlyEntriesOf(parallel.files());
  }

  @Test
  void writesNothingForStringsThatAreNeverLoaded() {
    Emitter emitter = new Emitter(Options.defaults());
    emitter.forClass("p/A", V17, List.of("a", "b"));

    assertThat(emitter.files()).isEmpty();
  }

  @Test
  void refusesANameWithDots() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Emitter(Options.defaults()).forClass("p.A", V17))
        .withMessageContaining("com/acme/Schema");
  }

  /** Text that does not compress is the worst case. The heap bounds the copies that are made. */
  @Test
  @Slow
  void loadsAHundredMegabytesWithinAFewTimesThatMemory() {
    String classPath = System.getProperty("java.class.path");

    String out = Jdk.current().java("-Xmx900m", "-cp", classPath, Huge.class.getName()).succeeded();

    assertThat(out).isEqualToIgnoringNewLines("100000000 true");
  }

  static final class Huge {
    public static void main(String[] args) {
      String text = Samples.noise(6, 100_000_000, 0, 0x100);
      Emitter emitter = new Emitter(Options.defaults());
      ClassWriter host = host();
      method(host, "text", code -> emitter.forClass("p/Host", V17).load(code, text));
      String loaded = (String) load(emitter, host).call("p.Host", "text");
      System.out.println(loaded.length() + " " + loaded.equals(text));
    }
  }

  private static void pushArray(MethodVisitor code, ClassLiterals literals, List<String> texts) {
    code.visitIntInsn(Opcodes.SIPUSH, texts.size());
    code.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
    for (int i = 0; i < texts.size(); i++) {
      code.visitInsn(Opcodes.DUP);
      code.visitIntInsn(Opcodes.SIPUSH, i);
      literals.load(code, texts.get(i));
      code.visitInsn(AASTORE);
    }
  }

  private static ClassWriter host() {
    ClassWriter host = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    host.visit(V17, ACC_PUBLIC, "p/Host", null, "java/lang/Object", null);
    return host;
  }

  private static void method(ClassWriter host, String name, Consumer<MethodVisitor> push) {
    MethodVisitor code = host.visitMethod(ACC_STATIC, name, "()Ljava/lang/Object;", null, null);
    push.accept(code);
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
  }

  private static MemoryLoader load(Emitter emitter, ClassWriter host) {
    Map<String, byte[]> files = emitter.files();
    files.put("p/Host.class", host.toByteArray());
    return new MemoryLoader(files);
  }
}
