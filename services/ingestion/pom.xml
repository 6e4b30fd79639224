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

  <artifactId>bewley-ingestion</artifactId>
  <description>The service that stores raw records, normalises them and groups them into events</description>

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
  </dependencies>
</project>
