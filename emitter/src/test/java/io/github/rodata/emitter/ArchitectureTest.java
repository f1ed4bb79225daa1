package io.github.rodata.emitter;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.rodata.splitter.JvmLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data goes one way through the engine, and so do the dependencies of its packages. */
class ArchitectureTest {
  private static final String INTERNAL = "io.github.rodata.emitter.internal.";
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.rodata.emitter");

  /** Each part may use only those before it. */
  private static final List<String> PARTS =
      List.of("model", "format", "archive", "rewrite", "report", "inspect");

  @Test
  void partsDependInOneDirection() {
    for (int i = 0; i < PARTS.size() - 1; i++) {
      assertUsesNone(PARTS.get(i), PARTS.subList(i + 1, PARTS.size()));
    }
    assertThat(ENGINE.getPackage("io.github.rodata.emitter.internal").getSubpackages())
        .allMatch(found -> PARTS.contains(found.getRelativeName()));
  }

  @Test
  void packagesHaveNoCycle() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void theEngineNeverCallsItsFacade() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Rodata.class, Report.class, Analysis.class, Verification.class, Emitter.class)
        .check(ENGINE);
  }

  @Test
  void verificationSharesNothingWithTheEdit() {
    assertUsesNone("inspect", List.of("rewrite", "report"));
    assertUsesNone("inspect.verify", List.of("model.classfile"));
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "inspect..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.github.rodata.splitter..").and(not(equivalentTo(JvmLimits.class))))
        .check(ENGINE);
  }

  @Test
  void reportsRunNothing() {
    assertUsesNone("report", List.of("rewrite.scan", "rewrite.edit"));
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + "archive", INTERNAL + "rewrite")
        .check(ENGINE);
  }

  @Test
  void eachNameHasOneMeaningInAllModules() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : modules()) {
      sources(module).forEach(file -> names.add(file.getFileName().toString()));
    }
    // Both javac and Gradle know their plugin by a released name.
    names.removeAll(List.of("package-info.java", "RodataPlugin.java"));
    assertThat(names).contains("Splitter.java", "Bench.java").doesNotHaveDuplicates();
  }

  /** Returns the modules of the build, but for those that only test or pack the others. */
  private static List<String> modules() throws IOException {
    return Pattern.compile("<module>(?!tests/|dist<)(.*)</module>")
        .matcher(Files.readString(Path.of("../pom.xml")))
        .results()
        .map(module -> module.group(1))
        .toList();
  }

  private static List<Path> sources(String module) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void frontEndsUseOnlyTheApi() throws IOException {
    for (String module :
        List.of("cli", "measure", "plugins/javac", "plugins/maven", "plugins/gradle")) {
      assertThat(sources(module))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContain(INTERNAL));
    }
  }

  private static void assertUsesNone(String user, List<String> others) {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + user + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            others.stream().map(name -> INTERNAL + name + "..").toArray(String[]::new))
        .check(ENGINE);
  }
}
