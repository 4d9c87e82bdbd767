<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard-services</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mailyard-imap</artifactId>
  <description>Serves mailboxes by IMAP</description>

  <dependencies>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-rawmail</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-mailports</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-mime</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-routing</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- Quarkus sets this when it starts, and these tests run without it. -->
            <java.util.logging.manager>org.jboss.logmanager.LogManager</java.util.logging.manager>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
