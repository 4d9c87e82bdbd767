<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>mailyard-wire</artifactId>
  <description>The JSON shapes that both the gateway and webhooks send</description>

  <dependencies>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-model</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-secrets</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-jackson</artifactId>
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
