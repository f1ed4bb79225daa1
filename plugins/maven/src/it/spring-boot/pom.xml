<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>test-builds</artifactId>
    <version>1.0</version>
  </parent>

  <artifactId>boot</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot</artifactId>
      <version>@spring.boot.version@</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <version>@spring.boot.version@</version>
        <executions>
          <execution>
            <goals>
              <goal>repackage</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>io.github.rodata</groupId>
        <artifactId>rodata-maven-plugin</artifactId>
        <configuration>
          <threshold>100</threshold>
          <storage>resource</storage>
          <include>
            <glob>com.example.**</glob>
            <glob>org.springframework.core.**</glob>
          </include>
          <report>${project.build.directory}/rodata.json</report>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
