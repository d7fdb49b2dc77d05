<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cohrelay</groupId>
    <artifactId>cohrelay-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hil-tests</artifactId>
  <description>Whole processes over pseudo-terminals, recorded IQ and the benchmarks</description>

  <dependencies>
    <dependency>
      <groupId>org.cohrelay</groupId>
      <artifactId>firmware-java</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cohrelay</groupId>
      <artifactId>sdr-bridge</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
