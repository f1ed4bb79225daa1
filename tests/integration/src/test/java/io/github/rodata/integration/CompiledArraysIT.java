package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Rules R12 and R13 on what ecj, kotlinc and scalac emit. The three sources have the same arrays,
 * and in each {@code MANY} stands for enough numbers to move from code that runs often.
 */
@Tag("R12")
@Tag("R13")
class CompiledArraysIT extends InWorkspace {
  /** Each nested array counts as one. */
  private static final int IN_THE_INITIALIZER = 15;

  private static final int IN_THE_CONSTRUCTOR_AND_METHODS = 3;
  private static final int COMPUTED_ELEMENTS = 5;

  @Test
  void ecj() throws IOException {
    String path = Build.PROGRAMS.toString();
    assertArraysMove(new Compilers(workspace).ecj(path, source("Tables.java")), path);
  }

  @Test
  void kotlinc() throws IOException {
    String path = Jdk.path(Build.PROGRAMS, Build.jar("kotlin-stdlib"));
    assertArraysMove(new Compilers(workspace).kotlinc(path, source("Tables.kt")), path);
  }

  @Test
  void scalac() throws IOException {
    String path = Jdk.path(Build.PROGRAMS, Build.jar("scala-library"));
    assertArraysMove(new Compilers(workspace).scalac(path, source("Tables.scala")), path);
  }

  private Path source(String name) throws IOException {
    String many =
        IntStream.range(0, 200).mapToObj(i -> "" + i * i * i).collect(Collectors.joining(",\n"));
    String text = Files.readString(Build.source(name)).replace("MANY", many);
    return Files.writeString(workspace.newFolder().resolve(name), text);
  }

  private void assertArraysMove(Path jar, String classPath) {
    String expected = run(jar, classPath);
    assertThat(expected)
        .contains("Object[][]{Object[]{key, value}", "float[]{80000000, ", "7880599")
        .doesNotContain("shared", "not interned");
    for (Setting setting : Setting.storages(0)) {
      Path rewritten = workspace.rewrite(jar, setting);
      List<AbstractInsnNode> code = code(rewritten);
      assertThat(code)
          .filteredOn(i -> calls(i, "$A") || calls(i, "$Q"))
          .hasSize(IN_THE_INITIALIZER);
      assertThat(code).filteredOn(i -> calls(i, "$T")).hasSize(IN_THE_CONSTRUCTOR_AND_METHODS);
      assertThat(code)
          .filteredOn(i -> i.getOpcode() >= Opcodes.IASTORE && i.getOpcode() <= Opcodes.SASTORE)
          .hasSize(COMPUTED_ELEMENTS);
      assertThat(run(rewritten, classPath)).isEqualTo(expected);
    }
  }

  private static boolean calls(AbstractInsnNode instruction, String holder) {
    return instruction instanceof MethodInsnNode call && call.owner.contains(holder);
  }

  /** Returns the instructions of the classes that are not generated. */
  private static List<AbstractInsnNode> code(Path jar) {
    List<AbstractInsnNode> code = new ArrayList<>();
    Jars.read(jar)
        .forEach(
            (name, bytes) -> {
              if (name.endsWith(".class") && !name.contains("$Rodata$")) {
                ClassNode node = new ClassNode();
                new ClassReader(bytes).accept(node, 0);
                node.methods.forEach(method -> method.instructions.forEach(code::add));
              }
            });
    return code;
  }

  private static String run(Path jar, String classPath) {
    return Jdk.current().java("-cp", Jdk.path(jar, classPath), "app.Tables").succeeded();
  }
}
