<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>test-builds</artifactId>
    <version>1.0</version>
  </parent>

  <!-- The test adds a source to hot, and a recording of it. -->
  <artifactId>recorded</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>hot</module>
    <module>idle</module>
  </modules>

  <properties>
    <rodata.methodLimit>8000</rodata.methodLimit>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.rodata</groupId>
        <artifactId>rodata-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mistaken</id>
      <build>
        <plugins>
          <plugin>
            <groupId>io.github.rodata</groupId>
            <artifactId>rodata-maven-plugin</artifactId>
            <configuration>
              <methodLimit>8000</methodLimit>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
