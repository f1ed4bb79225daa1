<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rodata-splitter</artifactId>
  <name>rodata splitter</name>
  <description>Cuts a method of any size into pieces that the class file and the JIT accept.</description>

  <properties>
    <module.name>io.github.rodata.splitter</module.name>
    <!-- As in the emitter. -->
    <asm.version>9.10.1</asm.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-testing</artifactId>
    </dependency>
  </dependencies>
</project>
