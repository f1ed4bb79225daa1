package io.github.rodata.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.agent.programs.CompileWasm;
import io.github.rodata.agent.programs.Generate;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Libraries that generate code, some in the way that their users have reported. */
class GeneratorsIT {
  @TempDir Path work;

  private interface Host {
    Run run(Jvm jvm) throws IOException;
  }

  /** Returns what the host printed with the agent. */
  private static String rescued(Host host, String type) throws IOException {
    Run plain = host.run(Jvm.PLAIN);
    assertThat(plain.exit()).isNotZero();
    assertThat(plain.out() + plain.err()).contains("Method too large");
    Run run = host.run(Jvm.AGENT);
    String out = run.succeeded();
    assertThat(Jvm.lines(run)).anyMatch(line -> line.matches("rodata: fitted .*" + type + ".*"));
    return out.strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"byte-buddy", "gizmo"})
  void aGeneratedMethodRuns(String library) throws IOException {
    String path = Jvm.jars("byte-buddy|gizmo|jandex|asm");
    assertThat(rescued(jvm -> jvm.run(path, Generate.class.getName(), library), "Made"))
        .isEqualTo("12000");
  }

  /** As in jenkinsci/workflow-cps-plugin#817. */
  @Test
  @Exhaustive
  void aJenkinsPipelineRuns() throws IOException {
    String path =
        Jdk.path(
            Jvm.resolve("com.cloudbees:groovy-cps:1.31"),
            Jvm.resolve("org.codehaus.groovy:groovy:2.4.21"));
    Path jenkins = Shape.of("reports/Jenkins.groovy").writeTo(work);
    Path pipeline = Shape.of("reports/Pipeline.groovy").writeTo(work);
    Path out = work.resolve("out");
    Language.GROOVY_2.compile(Jvm.PLAIN, List.of(jenkins), out, path).succeeded();
    assertThat(rescued(jvm -> jvm.run(Jdk.path(out, path), "Jenkins", pipeline), "Pipeline"))
        .isEqualTo("240");
  }

  /** As in square/wire#1831. */
  @Test
  @Exhaustive
  void aWideMessageOfWireIsSentAndRead() throws IOException {
    String wire = Jvm.resolve("com.squareup.wire:wire-compiler:3.4.0");
    Shape.of("reports/Wrapper.proto").writeTo(work.resolve("proto"));
    Path generated = work.resolve("kotlin");
    Jvm.PLAIN
        .run(
            wire,
            "com.squareup.wire.WireCompiler",
            "--proto_path=" + work.resolve("proto"),
            "--kotlin_out=" + generated)
        .succeeded();
    Shape.of("reports/Wired.kt").writeTo(generated);
    String runtime = Jdk.path(Jvm.jars("kotlin-stdlib"), wire);
    Path out = work.resolve("out");
    rescued(jvm -> Language.KOTLIN.compile(jvm, List.of(generated), out, runtime), "Wrapper");
    assertThat(Language.KOTLIN.start(out, runtime, List.of("Wired"))).containsExactly("Wired 1");
  }

  /** As in sksamuel/avro4s#573. */
  @Test
  @Exhaustive
  void theMacrosOfAvro4sConvertRecords() throws IOException {
    String avro =
        Jdk.path(Jvm.jars("scala-"), Jvm.resolve("com.sksamuel.avro4s:avro4s-core_2.13:4.1.2"));
    List<Path> sources = List.of(Shape.of("reports/Avro.scala").writeTo(work));
    Path out = work.resolve("out");
    rescued(jvm -> Language.SCALA_2.compile(jvm, sources, out, avro), "Avro");
    assertThat(Language.SCALA_2.start(out, avro, List.of("Avro"))).containsExactly("Avro 24");
  }

  /**
   * Maven Central has no module that large. CPython is {@code pyodide.asm.wasm} in npm's pyodide.
   */
  @Test
  @EnabledIfSystemProperty(named = "wasm", matches = ".+", disabledReason = "needs -Dwasm=FILE")
  void fittingVisitorLetsChicoryCompileALargeModule() throws IOException {
    String path = Jvm.jars("compiler-1|runtime-1|wasm-1|asm|rodata-|hash4j");
    String module = System.getProperty("wasm");
    assertThat(Jvm.PLAIN.run(path, CompileWasm.class.getName(), module).err())
        .contains("Method too large");
    patchChicory();
    assertThat(Jvm.PLAIN.run(Jdk.path(work, path), CompileWasm.class.getName(), module).succeeded())
        .contains("classes verified");
  }

  /** Chicory has no hook for a visitor, and needs extra classes, since it also fills a pool. */
  private void patchChicory() throws IOException {
    String hooks = Type.getInternalName(CompileWasm.class);
    ClassNode compiler = new ClassNode();
    new ClassReader("com.dylibso.chicory.compiler.internal.Compiler").accept(compiler, 0);
    for (MethodNode method : compiler.methods) {
      for (AbstractInsnNode insn : method.instructions.toArray()) {
        MethodNode before = new MethodNode();
        if (insn instanceof MethodInsnNode call && call.name.equals("shadedClassRemapper")) {
          Type visitor = Type.getType(ClassVisitor.class);
          before.visitInsn(Opcodes.SWAP);
          before.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              hooks,
              "begin",
              Type.getMethodDescriptor(visitor, visitor),
              false);
          before.visitInsn(Opcodes.SWAP);
        } else if (insn instanceof MethodInsnNode call && call.name.equals("toByteArray")) {
          before.visitMethodInsn(Opcodes.INVOKESTATIC, hooks, "end", "()V", false);
        }
        method.instructions.insertBefore(insn, before.instructions);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    compiler.accept(writer);
    Jars.unpack(work, Map.of(compiler.name + ".class", writer.toByteArray()));
  }
}
