package io.github.rodata.splitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.rodata.testing.Javac;
import io.github.rodata.testing.MemoryLoader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A compiled class {@code A} with a static method {@code run}, of which methods get split. */
final class Subject {
  final Map<String, byte[]> original;
  final ClassNode host;
  final Splitter splitter;

  Subject(Map<String, byte[]> original) {
    this(original, Surroundings.UNKNOWN);
  }

  Subject(Map<String, byte[]> original, Surroundings surroundings) {
    this.original = new TreeMap<>(original);
    host = Classes.read(original.get("A.class"));
    splitter = new Splitter(host, surroundings);
  }

  static Subject of(String members, String... otherSources) {
    Stream<String> sources =
        Stream.concat(Stream.of("public class A { " + members + " }"), Stream.of(otherSources));
    return new Subject(Javac.compile(List.of("-g"), sources.toArray(String[]::new)));
  }

  /** Returns copies of a line, in which {@code #} stands for the number of the copy. */
  static String lines(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.replace("#", "" + i) + "\n")
        .collect(Collectors.joining());
  }

  MethodNode method(String name) {
    return Classes.method(host, name);
  }

  /** Splits a method, and checks that {@code run} still gives the same. */
  Subject outline(String name, int limit) {
    assertThat(splitter.outline(method(name), limit).pieces()).isPositive();
    assertThat(Classes.sizes(files().get("A.class")))
        .allSatisfy(
            (key, size) -> assertThat(key.contains(name) ? size : 0).isLessThanOrEqualTo(limit));
    return assertSameResult();
  }

  Subject assertSameResult() {
    assertThat(run(new MemoryLoader(files()))).isEqualTo(run(new MemoryLoader(original)));
    return this;
  }

  Obstacle obstacle(String name, int limit) {
    byte[] before = Classes.write(host);
    Unsplittable refusal =
        catchThrowableOfType(Unsplittable.class, () -> splitter.outline(method(name), limit));
    assertThat(Classes.write(host)).isEqualTo(before);
    return refusal.obstacle();
  }

  Map<String, byte[]> files() {
    Map<String, byte[]> files = new TreeMap<>(original);
    files.putAll(Classes.files(host, splitter));
    return files;
  }

  List<MethodNode> pieces() {
    return Classes.pieces(host);
  }

  static List<AbstractInsnNode> code(MethodNode method) {
    return List.of(method.instructions.toArray());
  }

  static long count(MethodNode method, int opcode) {
    return code(method).stream().filter(insn -> insn.getOpcode() == opcode).count();
  }

  static String run(ClassLoader loader) {
    try {
      Class<?> type = loader.loadClass("A");
      type.getDeclaredMethods();
      return String.valueOf(type.getMethod("run").invoke(null));
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
