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
  <packaging>maven-plugin</packaging>
  <name>rodata maven plugin</name>
  <description>Runs rodata in a Maven build.</description>

  <prerequisites>
    <maven>${maven.api.version}</maven>
  </prerequisites>

  <properties>
    <module.name>io.github.rodata.maven</module.name>
    <maven.api.version>3.8.1</maven.api.version>
    <plugin.tools.version>3.16.0</plugin.tools.version>
    <spring.boot.version>3.5.16</spring.boot.version>
    <!-- Each way to skip tests also skips the builds that they look at. -->
    <maven.test.skip>false</maven.test.skip>
    <skipTests>${maven.test.skip}</skipTests>
    <invoker.skip>${skipITs}</invoker.skip>
    <it.directory>${project.build.directory}/it</it.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-emitter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${maven.api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>${plugin.tools.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-javac-plugin</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.rodata</groupId>
      <artifactId>rodata-testing</artifactId>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <!-- Keeps the test builds from finding the root's .mvn, which opens javac's packages. -->
      <testResource>
        <directory>src/it</directory>
        <includes>
          <include>jvm.config</include>
        </includes>
        <targetPath>${it.directory}/.mvn</targetPath>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>${plugin.tools.version}</version>
        <configuration>
          <goalPrefix>rodata</goalPrefix>
          <helpPackageName>io.github.rodata.maven</helpPackageName>
        </configuration>
        <executions>
          <execution>
            <id>help</id>
            <goals>
              <goal>helpmojo</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- Builds the examples and the projects in src/it. The *IT classes then run the results. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInstallation>${invoker.skip}</skipInstallation>
          <localRepositoryPath>${it.directory}/repository</localRepositoryPath>
          <extraArtifacts>
            <extraArtifact>io.github.rodata:rodata-javac-plugin:${project.version}</extraArtifact>
          </extraArtifacts>
          <settingsFile>src/it/settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <projectsDirectory>${project.parent.basedir}</projectsDirectory>
          <pomIncludes>
            <pomInclude>examples/maven/pom.xml</pomInclude>
            <pomInclude>examples/javac-maven/pom.xml</pomInclude>
            <pomInclude>plugins/maven/src/it/*/pom.xml</pomInclude>
          </pomIncludes>
          <cloneProjectsTo>${it.directory}/projects</cloneProjectsTo>
          <cloneClean>true</cloneClean>
          <parallelThreads>2</parallelThreads>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <skip>${invoker.skip}</skip>
          <systemPropertyVariables>
            <it.directory>${it.directory}</it.directory>
            <maven.home>${maven.home}</maven.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
