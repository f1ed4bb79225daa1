package io.github.rodata.splitter.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.splitter.Surroundings;
import io.github.rodata.testing.Javac;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Liveness, types and locks, as they are just before the call of {@code mark}. */
class GraphTest {
  private static Graph read(String body, int flags, String common) {
    String source =
        "class A { static void mark() {} static int f(int a, long b, String c) { " + body + " } }";
    ClassNode type = new ClassNode();
    new ClassReader(Javac.compile(source).get("A.class")).accept(type, flags);
    return GraphReader.read(
        type,
        type.methods.get(2),
        new Surroundings() {
          @Override
          public String commonSupertype(String left, String right) {
            return common;
          }
        });
  }

  private static Node mark(Graph graph) {
    return graph.nodes().stream()
        .filter(node -> node.insn instanceof MethodInsnNode call && call.name.equals("mark"))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mark(); return a;                                                         | [0]
          mark(); a = 1; return a + c.length();                                     | [3]
          while (b > 0) { a++; mark(); } return 0;                                  | [0, 1]
          try { mark(); a = 1; c = null; } catch (Error e) { return a; } return 0;  | [0]
          { int i = a; } mark(); { String s = c; return s.length(); }               | [3]
          """)
  void aVariableIsLiveIfAnyPathReadsIt(String body, String slots) {
    assertThat(
            mark(read(body, 0, null)).live().values().stream()
                .map(Variable::slot)
                .sorted()
                .toList())
        .hasToString(slots);
  }

  @Test
  void aFrameGivesATypeWhereTheCodeAloneNeedsTheHierarchy() {
    String body =
        "Number n = a > 0 ? (Number) Integer.valueOf(1) : Long.valueOf(2); mark(); return n.intValue();";
    Value number = Value.ofClass("java/lang/Number");

    assertThat(mark(read(body, 0, null)).frame().references().get(4)).isEqualTo(number);
    assertThat(mark(read(body, ClassReader.SKIP_FRAMES, null)).frame().references().get(4))
        .isEqualTo(Value.DOUBTFUL);
    assertThat(
            mark(read(body, ClassReader.SKIP_FRAMES, "java/lang/Number"))
                .frame()
                .references()
                .get(4))
        .isEqualTo(number);
  }

  @Test
  void anObjectIsUnconstructedUntilItsConstructorRuns() {
    Graph graph =
        read(
            "return new StringBuilder(switch (a) { default -> { mark(); yield c; } }).length();",
            0,
            null);

    assertThat(mark(graph).frame().stack().from(0)).hasSize(2).allMatch(Value::isUnconstructed);
    assertThat(graph.nodes().get(graph.nodes().size() - 2).frame().stack().from(0))
        .containsExactly(Value.ofClass("java/lang/StringBuilder"));
  }

  @Test
  void locksNestAsTheirStatementsDo() {
    Graph graph =
        read("synchronized (c) { synchronized (A.class) { mark(); } } return a;", 0, null);

    assertThat(graph.locksNest()).isTrue();
    assertThat(mark(graph).lock().lock().opcode).isEqualTo(Opcodes.MONITORENTER);
    assertThat(mark(graph).lock().lock().lock()).isNull();
  }

  @Test
  void aWrittenFrameListsOnlyTheLiveVariables() {
    Graph graph = read("if (b > 0) { mark(); } return c.length();", 0, null);
    MethodNode written = new MethodNode();
    GraphWriter.inPlace(graph).write(written);

    assertThat(written.instructions.toArray())
        .filteredOn(FrameNode.class::isInstance)
        .extracting(frame -> ((FrameNode) frame).local)
        .containsExactly(List.of(Opcodes.TOP, Opcodes.TOP, Opcodes.TOP, "java/lang/String"));
  }
}
