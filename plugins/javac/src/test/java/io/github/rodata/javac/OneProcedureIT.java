package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rodata.emitter.FittingVisitor;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.MemoryLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Each oversized shape comes out of javac as it does out of a generator that writes javac's code.
 */
class OneProcedureIT {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type SELF = Type.getObjectType("Main");

  @TempDir Path temp;

  /** Each shape is the body of {@code static Object run()}, beside {@code static long x}. */
  enum Shape {
    STATEMENTS(Project.lines(9000, "x += 2000#L;") + "return x;", out -> addAll(out, 9000)),
    SURPLUS_NUMBERS(
        Project.lines(34_000, "x += 2000#L;") + "return x;", out -> addAll(out, 34_000)),
    TABLE(
        "return new int[] {7, " + Project.lines(12_000, "1000#,") + "};",
        out -> table(out, () -> out.push(7))),
    TABLE_WITH_A_COMPUTED_ELEMENT(
        "return new int[] {(int) x, " + Project.lines(12_000, "1000#,") + "};",
        out ->
            table(
                out,
                () -> {
                  out.getStatic(SELF, "x", Type.LONG_TYPE);
                  out.cast(Type.LONG_TYPE, Type.INT_TYPE);
                })),
    WORDS_AND_A_NAME(
        "return new String[] {\"com.example.Name\", " + Project.lines(12_000, "\"word #\",") + "};",
        out ->
            array(
                out,
                Type.getType(String.class),
                i -> out.push(i == 0 ? "com.example.Name" : "word " + (i - 1)))),
    CASES(
        "switch ((int) x + 4321) {"
            + Project.lines(6000, "case #: x = 2000#L; break;")
            + "} return x;",
        out -> {
          out.getStatic(SELF, "x", Type.LONG_TYPE);
          out.cast(Type.LONG_TYPE, Type.INT_TYPE);
          out.push(4321);
          out.math(GeneratorAdapter.ADD, Type.INT_TYPE);
          Label end = new Label();
          Label[] cases = Stream.generate(Label::new).limit(6000).toArray(Label[]::new);
          out.visitTableSwitchInsn(0, cases.length - 1, end, cases);
          for (int i = 0; i < cases.length; i++) {
            out.mark(cases[i]);
            out.push(Long.parseLong("2000" + i));
            out.putStatic(SELF, "x", Type.LONG_TYPE);
            out.goTo(end);
          }
          out.mark(end);
          addAll(out, 0);
        }),
    LONG_STRING("return \"" + "é".repeat(70_000) + "\";", out -> out.push("é".repeat(70_000)));

    private final String source;
    private final Consumer<GeneratorAdapter> code;

    Shape(String source, Consumer<GeneratorAdapter> code) {
      this.source = source;
      this.code = code;
    }
  }

  private static void addAll(GeneratorAdapter out, int count) {
    for (int i = 0; i < count; i++) {
      out.getStatic(SELF, "x", Type.LONG_TYPE);
      out.push(Long.parseLong("2000" + i));
      out.math(GeneratorAdapter.ADD, Type.LONG_TYPE);
      out.putStatic(SELF, "x", Type.LONG_TYPE);
    }
    out.getStatic(SELF, "x", Type.LONG_TYPE);
    out.valueOf(Type.LONG_TYPE);
  }

  private static void table(GeneratorAdapter out, Runnable first) {
    array(
        out,
        Type.INT_TYPE,
        i -> {
          if (i == 0) {
            first.run();
          } else {
            out.push(Integer.parseInt("1000" + (i - 1)));
          }
        });
  }

  private static void array(GeneratorAdapter out, Type element, IntConsumer value) {
    out.push(12_001);
    out.newArray(element);
    for (int i = 0; i < 12_001; i++) {
      out.dup();
      out.push(i);
      value.accept(i);
      out.arrayStore(element);
    }
  }

  private static Map<String, byte[]> generate(Shape shape) {
    Map<String, byte[]> files = new TreeMap<>();
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    ClassVisitor out = new FittingVisitor(writer, (name, file) -> files.put(name + ".class", file));
    out.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Main", null, OBJECT.getInternalName(), null);
    out.visitField(Opcodes.ACC_STATIC, "x", "J", null, null);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    String descriptor = Type.getMethodDescriptor(OBJECT);
    GeneratorAdapter run =
        new GeneratorAdapter(
            out.visitMethod(access, "run", descriptor, null, null), access, "run", descriptor);
    shape.code.accept(run);
    run.returnValue();
    run.endMethod();
    out.visitEnd();
    files.put("Main.class", writer.toByteArray());
    return files;
  }

  private static Object run(Map<String, byte[]> files) throws ReflectiveOperationException {
    return new MemoryLoader(files).loadClass("Main").getMethod("run").invoke(null);
  }

  private static long size(Map<String, byte[]> files) {
    return files.values().stream().mapToLong(file -> file.length).sum();
  }

  @ParameterizedTest
  @EnumSource
  @Tag("J15")
  @Tag("S10")
  void bothGiveTheSameResultAtTheSameSize(Shape shape) throws ReflectiveOperationException {
    Map<String, byte[]> compiled =
        new Project(Jdk.current(), temp)
            .verbatim(
                "Main.java",
                "public class Main { static long x; public static Object run() {"
                    + shape.source
                    + "}}")
            .compile("-g:none")
            .classes();
    Map<String, byte[]> generated = generate(shape);
    assertThat(run(compiled)).isEqualTo(run(generated));
    assertThat(compiled).hasSameSizeAs(generated);
    assertThat(size(compiled)).isCloseTo(size(generated), withinPercentage(3));
  }
}
