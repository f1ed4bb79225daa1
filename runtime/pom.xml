<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rodata-runtime</artifactId>
  <name>rodata runtime</name>
  <description>Byte literals, annotations, and the decoder that rodata copies into its outputs.</description>

  <properties>
    <module.name>io.github.rodata.runtime</module.name>
    <maven.compiler.release>8</maven.compiler.release>
    <!-- Newer compilers warn that release 8 is old. -->
    <lint>-Xlint:all,-options</lint>
  </properties>
</project>
