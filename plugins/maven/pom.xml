<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>rodata-maven-plugin</artifactId>
  <name>rodata maven plugin</name>
  <description>Runs rodata in a Maven build.</description>

  <properties>
    <module.name>io.github.rodata.maven</module.name>
  </properties>
</project>
