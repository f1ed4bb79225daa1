<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rodata-javac-plugin</artifactId>
  <name>rodata javac plugin</name>
  <description>Lets javac compile string constants of any size.</description>

  <properties>
    <module.name>io.github.rodata.javac</module.name>
  </properties>
</project>
