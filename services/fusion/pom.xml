<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bewley</groupId>
    <artifactId>bewley</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bewley-fusion</artifactId>
  <description>The service that reconciles the candidates, and stores and publishes every revision</description>

  <dependencies>
    <dependency>
      <groupId>org.bewley</groupId>
      <artifactId>bewley-backbone</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bewley</groupId>
      <artifactId>bewley-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Fusion ends the chain, so the tests of the whole chain are here. -->
    <dependency>
      <groupId>org.bewley</groupId>
      <artifactId>bewley-ingestion</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bewley</groupId>
      <artifactId>bewley-locator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bewley</groupId>
      <artifactId>bewley-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
