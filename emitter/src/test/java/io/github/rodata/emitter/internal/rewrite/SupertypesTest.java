package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rule R2 where the supertypes of a class are in other archives. */
@Tag("R2")
class SupertypesTest {
  private static final String TEXT = "lorem ipsum dolor ".repeat(2_000);
  private static final String HARMLESS = "static Object o = new java.util.HashMap<>();";

  @TempDir Path folder;

  private final Map<String, byte[]> library = new TreeMap<>();

  /** Returns the class with the field, and leaves all others in the library. */
  private Map<String, byte[]> compile(String baseMembers) {
    String source =
        """
        class A extends Base { private static final String C = "%s"; static Object o = ""; }
        class Base extends Root { %s }
        class Root { static Runnable hook; }
        class Helper { static Object o = Root.hook; static int harmless() { return 1; } }
        class Pure { static final int[] TABLE = new int[1]; }
        """;
    library.putAll(Javac.compile(source.formatted(TEXT, baseMembers)));
    return Map.of("A.class", library.remove("A.class"));
  }

  private Options.Builder withLibrary() {
    return Options.builder().classPath(List.of(Jars.write(folder.resolve("lib.jar"), library)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          static Object o = new java.util.WeakHashMap<>();                   | true
          static int n = Pure.TABLE[0];                                      | true
          static Object o = new Object(), same = o;                          | true
          static Object o = java.util.ServiceLoader.load(Base.class);        | false
          static Object o = Base.class.getDeclaredFields();                  | false
          static { hook.run(); }                                             | false
          static { new java.util.HashSet<>().add(hook); }                    | false
          static int n = Helper.harmless();                                  | false
          static { java.util.logging.Logger.getGlobal().info(""); }          | false
          static { ((Runnable) System.getProperties().get("hook")).run(); }  | false
          """)
  void aSupertypeOnTheClassPathIsFollowed(String members, boolean moves) {
    Map<String, byte[]> own = compile(members);

    assertThat(Rewrite.of(own, withLibrary()).reason(TEXT))
        .isEqualTo(moves ? null : Reason.READ_BEFORE_INITIALIZED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Base", "Root", "Pure"})
  void aClassThatIsMissingKeepsTheFieldAndIsNamed(String missing) {
    Map<String, byte[]> own = compile("static int n = Pure.TABLE[0];");
    library.remove(missing + ".class");

    Rewrite rewrite = Rewrite.of(own, withLibrary());

    assertThat(rewrite.reason(TEXT)).isEqualTo(Reason.SUPERTYPE_NOT_SEEN);
    assertThat(rewrite.totals().warnings(SettingSyntax.COMMAND_LINE))
        .singleElement()
        .asString()
        .contains("not found: " + missing + ".", "--class-path");
  }

  @Test
  void anotherInputOfTheRunIsSearched() {
    Path own = Jars.write(folder.resolve("own.jar"), compile(HARMLESS));
    Path other = Jars.write(folder.resolve("lib.jar"), library);

    Report report = Rodata.rewrite(Map.of(own, own, other, other), Options.defaults());

    assertThat(report.movedLiterals()).isEqualTo(1);
  }

  @Test
  void soAreTheJarsOfAFolderAndThoseNestedInAJar() throws IOException {
    Path app = Files.createDirectory(folder.resolve("app"));
    byte[] own = compile(HARMLESS).get("A.class");
    Jars.write(app.resolve("own.jar"), Map.of("A.class", own));
    byte[] lib = Files.readAllBytes(Jars.write(app.resolve("lib.jar"), library));
    Path war =
        Jars.write(
            folder.resolve("app.war"),
            Map.of("WEB-INF/classes/A.class", own, "WEB-INF/lib/lib.jar", lib));

    assertThat(Rodata.rewrite(app, app, Options.defaults()).movedLiterals()).isEqualTo(1);
    assertThat(Rodata.rewrite(war, war, Options.defaults()).movedLiterals()).isEqualTo(1);
  }

  @Test
  void aFileOnTheClassPathMustExistButNeedNotBeAnArchive() throws IOException {
    Path own = Jars.write(folder.resolve("own.jar"), compile(HARMLESS));
    Path pom = folder.resolve("lib.pom");
    Options options =
        Options.builder()
            .classPath(List.of(pom, Jars.unpack(folder.resolve("lib"), library)))
            .build();

    assertThatThrownBy(() -> Rodata.rewrite(own, own, options))
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll("lib.pom", "does not exist");
    Files.writeString(pom, "<project/>");
    assertThat(Rodata.rewrite(own, own, options).movedLiterals()).isEqualTo(1);
  }
}
