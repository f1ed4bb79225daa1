<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>test-builds</artifactId>
    <version>1.0</version>
  </parent>

  <artifactId>bad-setting</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.rodata</groupId>
        <artifactId>rodata-maven-plugin</artifactId>
        <configuration>
          <strategy>fastest</strategy>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
