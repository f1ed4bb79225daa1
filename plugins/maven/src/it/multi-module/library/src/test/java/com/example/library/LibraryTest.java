package com.example.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class LibraryTest {
  @Test
  void runsOnRewrittenCode() throws IOException {
    try (var file = Library.class.getResourceAsStream("Library.class")) {
      assertFalse(new String(file.readAllBytes(), ISO_8859_1).contains(Library.text()));
    }
  }
}
