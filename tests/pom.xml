<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>mailyard-tests</artifactId>
  <description>End-to-end tests of the running product</description>
</project>
