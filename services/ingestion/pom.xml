<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard-services</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mailyard-ingestion</artifactId>
  <description>Receives mail by SMTP</description>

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
      <artifactId>mailyard-routing</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-senders</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-dns</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-mailports</artifactId>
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
