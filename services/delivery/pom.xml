<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard-services</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mailyard-delivery</artifactId>
  <description>What leaves and is retried: webhooks and outbound mail</description>

  <dependencies>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-rawmail</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-database</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-dns</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-routing</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-senders</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-mailports</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
