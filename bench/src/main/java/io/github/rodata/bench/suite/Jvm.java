package io.github.rodata.bench.suite;

import io.github.rodata.testing.Jdk;

/** The JVM that a program is measured on. */
record Jvm(Jdk jdk, ClassSharing sharing) {
  @Override
  public String toString() {
    return jdk
        + switch (sharing) {
          case OFF -> ", no CDS";
          case JDK -> "";
          case APP -> ", AppCDS";
        };
  }
}
