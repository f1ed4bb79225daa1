package com.example;

/** Stands in for generated code. Without the plugin, javac says "constant string too long". */
final class Schema {
  private static final String ROW = "INSERT INTO planets VALUES (3, 'Earth', 6371000);\n";
  private static final String X8 = ROW + ROW + ROW + ROW + ROW + ROW + ROW + ROW;
  private static final String X64 = X8 + X8 + X8 + X8 + X8 + X8 + X8 + X8;
  private static final String X512 = X64 + X64 + X64 + X64 + X64 + X64 + X64 + X64;

  static final String SQL = X512 + X512 + X512 + X512;

  private Schema() {}
}
