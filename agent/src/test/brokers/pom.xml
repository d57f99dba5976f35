<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches HiveMQ for the tests. It runs in a JVM of its own, since its libraries clash with the agent's. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>lcdagent</groupId>
  <artifactId>test-brokers</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>com.hivemq</groupId>
      <artifactId>hivemq-community-edition-embedded</artifactId>
      <version>2025.5</version>
    </dependency>
  </dependencies>
</project>
