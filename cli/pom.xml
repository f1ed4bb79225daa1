<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rodata-cli</artifactId>
  <name>rodata cli</name>
  <description>The rodata command.</description>

  <properties>
    <module.name>io.github.rodata.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-emitter</artifactId>
    </dependency>
  </dependencies>
</project>
