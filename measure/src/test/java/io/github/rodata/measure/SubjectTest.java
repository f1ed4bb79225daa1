package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.testing.Jars;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubjectTest {
  private static final byte[] NONE = {};
  private static final Map<String, byte[]> ENTRIES =
      Map.of(
          "META-INF/MANIFEST.MF", "Main-Class: a.Main \r\n".getBytes(UTF_8),
          "META-INF/versions/11/a/Lexer.class", NONE,
          "module-info.class", NONE,
          "a/$Rodata$H00.class", NONE,
          "a/Lexer.class", NONE,
          "a/b/SqlLexer.class", NONE,
          "a/notes.txt", NONE);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsTheClassesOfAJarOrAFolder(boolean isJar, @TempDir Path folder) {
    Subject subject =
        Subject.read(
            isJar ? Jars.write(folder.resolve("a.jar"), ENTRIES) : Jars.unpack(folder, ENTRIES));

    assertThat(subject.mainClass()).contains("a.Main");
    assertThat(subject.select(List.of("a.*"))).containsExactly("a.Lexer");
    assertThat(subject.select(List.of("a/?/*", "**Lexer", "library.Other")))
        .containsExactly("a.b.SqlLexer", "a.Lexer", "library.Other");
    assertThat(subject.select(List.of("a.**.*Lexer"))).containsExactly("a.Lexer", "a.b.SqlLexer");
    assertThatThrownBy(() -> subject.select(List.of("a.[{*")))
        .hasMessageContaining("no class matches 'a.[{*'");
  }
}
