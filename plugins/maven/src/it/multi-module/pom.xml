<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>test-builds</artifactId>
    <version>1.0</version>
  </parent>

  <artifactId>multi-module</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>format</module>
    <module>library</module>
    <module>app</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-runtime</artifactId>
      <version>@project.version@</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.rodata</groupId>
        <artifactId>rodata-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
