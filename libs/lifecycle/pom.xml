<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>mailyard-lifecycle</artifactId>
  <description>How a service starts, reports its health, works in the background and stops</description>

  <dependencies>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-async</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-telemetry</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-health</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-logging-json</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>jandex-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
