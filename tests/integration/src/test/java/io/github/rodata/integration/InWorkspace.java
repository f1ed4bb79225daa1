package io.github.rodata.integration;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace, and parameterized ones the usual settings. */
abstract class InWorkspace {
  Workspace workspace;

  static List<Setting> storages() {
    return Setting.storages(100);
  }

  static List<Setting> everySetting() {
    return Setting.all(100);
  }

  @BeforeEach
  void openWorkspace(@TempDir Path root) {
    workspace = new Workspace(root);
  }
}
