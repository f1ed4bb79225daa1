<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rodata-measure</artifactId>
  <name>rodata measure</name>
  <description>Measures the time and memory of programs in fresh JVMs.</description>

  <properties>
    <module.name>io.github.rodata.measure</module.name>
    <!-- It is no API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-emitter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-splitter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-testing</artifactId>
    </dependency>
  </dependencies>
</project>
