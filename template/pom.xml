<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lcdagent</groupId>
    <artifactId>lcd-agent-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>lcd-agent-template</artifactId>
  <description>The template engine, a closed subset of Jinja. It is internal to the agent, and is not published.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <!-- For its strict JSON reader. -->
      <groupId>lcdagent</groupId>
      <artifactId>lcd-agent-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
