package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Programs that are hard to cut, compiled by plain javac and with every method split. */
class SplitSemanticsTest {
  @TempDir Path temp;

  static Stream<Arguments> programs() {
    List<Arguments> programs = new ArrayList<>();
    programs.add(Arguments.of(Jdk.current(), "split.txt", "--release 8 -Xlint:-options"));
    programs.add(Arguments.of(Jdk.current(), "split.txt", "-XDstringConcat=indy"));
    for (Jdk jdk : Jdk.each()) {
      programs.add(Arguments.of(jdk, "split.txt", "-g -parameters"));
      programs.add(Arguments.of(jdk, "constructs.txt", "-g -nowarn"));
      if (jdk.feature() >= 21) {
        programs.add(Arguments.of(jdk, "split21.txt", "-g"));
      }
      if (jdk.feature() >= 25) {
        programs.add(Arguments.of(jdk, "split25.txt", "-g:none"));
      }
    }
    return programs.stream();
  }

  private Project project(Jdk jdk, String name, String program) throws IOException {
    Project project = new Project(jdk, temp.resolve(name));
    SemanticsIT.files(program).forEach(file -> project.verbatim(file.getKey(), file.getValue()));
    return project;
  }

  @ParameterizedTest
  @MethodSource("programs")
  @Tag("J16")
  @Tag("J17")
  @Tag("J18")
  void splitCodeBehavesAndLooksTheSame(Jdk jdk, String program, String options) throws IOException {
    Object[] arguments = options.split(" ");
    Project plain = project(jdk, "plain", program);
    plain.javac(arguments).succeeded();
    Project split = project(jdk, "split", program).methodLimit(64).compile(arguments);

    assertThat(split.splitMethods()).isPositive();
    // The JIT would report a method whose locks it cannot pair, and then never compile it.
    assertThat(split.run("-Xlog:monitormismatch", "-Xbatch", "app.Main"))
        .isEqualTo(plain.run("app.Main"));
    for (String path : plain.classes().keySet()) {
      assertThat(outline(split.read(path))).as(path).isEqualTo(outline(plain.read(path)));
    }
  }

  /** Returns all that reflection or a compiler sees of a class, apart from the plugin's helpers. */
  private static List<String> outline(ClassNode type) {
    List<String> lines = new ArrayList<>();
    lines.add(type.access + type.signature + type.nestMembers + type.permittedSubclasses);
    type.innerClasses.forEach(inner -> lines.add(inner.name));
    type.fields.forEach(field -> lines.add(field.access + field.name + field.desc + field.value));
    for (MethodNode method : type.methods) {
      int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
      if (!method.name.contains("$rodata$") || (method.access & hidden) != hidden) {
        lines.add(method.access + method.name + method.desc + method.signature + method.exceptions);
        Stream.of(method.visibleAnnotations, method.visibleTypeAnnotations, method.parameters)
            .forEach(list -> lines.add(list == null ? "none" : "" + list.size()));
      }
    }
    return lines;
  }

  @Test
  @Tag("J17")
  void aDebuggerFindsTheVariables() throws IOException {
    Project split = project(Jdk.current(), "split", "split.txt").methodLimit(64).compile("-g");
    List<MethodNode> methods = split.read("app/Main.class").methods;

    assertThat(methods)
        .filteredOn(method -> method.name.equals("generic"))
        .flatExtracting(method -> method.localVariables)
        .extracting(variable -> variable.name)
        .startsWith("left", "right", "unused");
    assertThat(methods)
        .filteredOn(method -> method.name.matches("(lambda.)?recursive.*"))
        .flatExtracting(method -> method.localVariables)
        .extracting(variable -> variable.name)
        .containsOnly("depth", "before", "after", "wide", "i");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J1")
  @Tag("J2")
  @Tag("J16")
  void oversizedStringsInSplitMethodsInAnyOrder(Jdk jdk) throws IOException {
    List<Map.Entry<String, String>> files = SemanticsIT.files("classic.txt");
    Project whole = new Project(jdk, temp.resolve("whole"));
    Project split = new Project(jdk, temp.resolve("split")).methodLimit(64);
    Project reversed = new Project(jdk, temp.resolve("reversed")).methodLimit(64);
    for (int i = 0; i < files.size(); i++) {
      whole.source(files.get(i).getKey(), files.get(i).getValue());
      split.source(files.get(i).getKey(), files.get(i).getValue());
      Map.Entry<String, String> other = files.get(files.size() - 1 - i);
      reversed.source(other.getKey(), other.getValue());
    }

    assertThat(split.compile().run("app.Main")).isEqualTo(whole.compile().run("app.Main"));
    SemanticsIT.assertSameFiles(
        reversed.compile("-XDcompilePolicy=simple").classes(), split.classes());
  }
}
