<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.rodata</groupId>
    <artifactId>rodata-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rodata-bench</artifactId>
  <name>rodata bench</name>
  <description>Benchmarks of speed, start-up and memory.</description>

  <properties>
    <module.name>io.github.rodata.bench</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <jmh.version>1.37</jmh.version>
    <!-- JMH's processor does not claim the other libraries' annotations. -->
    <lint>-Xlint:all,-processing</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-measure</artifactId>
    </dependency>
    <!-- The speed suite times the command. -->
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-testing</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-javac-plugin</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-agent</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
