package io.github.rodata.emitter.internal.report;

import io.github.rodata.testing.Run;
import io.github.rodata.testing.Tools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A headless Chromium, from {@code -Drodata.chromium=FILE} or the PATH. */
record Chromium(Path program) {
  /** Skips the test if there is none. */
  static Chromium find() {
    String setting = System.getProperty("rodata.chromium");
    if (setting != null) {
      return new Chromium(Path.of(setting));
    }
    for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
      for (String name : List.of("chromium", "chromium-browser", "google-chrome")) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return new Chromium(Path.of(folder, name));
        }
      }
    }
    return Tools.skipWithout("chromium");
  }

  /** Loads a page, which may look into the files beside it, and returns its DOM. */
  String load(Path page) {
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // It does not start as root otherwise.
    }
    command.add(page.toUri().toString());
    return Run.of(command.toArray()).succeeded();
  }
}
