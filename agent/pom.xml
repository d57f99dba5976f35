<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lcdagent</groupId>
    <artifactId>lcd-agent-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>lcd-agent</artifactId>
  <description>The daemon and its command line. Its classes are internal: the public Java API is the protocol module.</description>

  <properties>
    <it.exclude>**/*ToolsIT.java</it.exclude>
    <brokers.exclude>**/*BrokersIT.java</brokers.exclude>
    <brokers/>
    <packages.skip>false</packages.skip>
    <maven.test.skip>false</maven.test.skip>
    <!-- Moquette 0.17 is built for Netty 4.1. -->
    <netty.version>4.1.141.Final</netty.version>
    <paho.version>1.2.5</paho.version>
    <root>${project.basedir}/..</root>
  </properties>

  <dependencies>
    <dependency>
      <groupId>lcdagent</groupId>
      <artifactId>lcd-agent-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>lcdagent</groupId>
      <artifactId>lcd-agent-template</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.pi4j</groupId>
      <artifactId>pi4j-core</artifactId>
      <version>4.0.2</version>
      <exclusions>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <version>${paho.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.20</version>
    </dependency>
    <dependency>
      <!-- It costs 6 MB of private memory, where the JDK's client costs 22. -->
      <groupId>org.java-websocket</groupId>
      <artifactId>Java-WebSocket</artifactId>
      <version>1.6.0</version>
    </dependency>
    <dependency>
      <groupId>com.anyascii</groupId>
      <artifactId>anyascii</artifactId>
      <version>0.3.3</version>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>

    <!-- The demo's broker, with only the jars that it loads for plain MQTT, in memory and with no passwords. -->
    <dependency>
      <groupId>io.moquette</groupId>
      <artifactId>moquette-broker</artifactId>
      <version>0.17</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-mqtt</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <!-- Netty asks for the next two, but loads them only for TLS and for clients. The test scope keeps them out of the packages. -->
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-unix-common</artifactId>
      <version>${netty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-resolver</artifactId>
      <version>${netty.version}</version>
      <scope>test</scope>
    </dependency>

    <!-- The console's /metrics. -->
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-exposition-textformats</artifactId>
      <version>1.10.0</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-model</artifactId>
      <version>1.10.0</version>
    </dependency>

    <dependency>
      <!-- For the stand-in for Home Assistant. -->
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
      <version>${netty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Moquette checks passwords with it. -->
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
      <version>1.23.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Before Testcontainers, whose Jackson annotations are too old for it. -->
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>2.0.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.4.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lcd-agent</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>lcdagent.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>benchmark-classpath</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <skip>${maven.test.skip}</skip>
              <outputFile>${project.build.directory}/test.classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>prepare-packages</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${packages.skip}</skip>
              <target>
                <!-- What a build of other versions left would be packed, or installed, with the new. -->
                <delete>
                  <fileset dir="${project.build.directory}" includes="lib/*.jar,*.deb,*.tar.gz"/>
                </delete>
                <concat destfile="${project.build.directory}/copyright" encoding="UTF-8">
                  <file file="${root}/NOTICE"/>
                  <file file="${project.basedir}/src/package/licences.txt"/>
                  <file file="${project.basedir}/src/main/resources/lcdagent/screen/picture/LICENSE.txt"/>
                </concat>
              </target>
            </configuration>
          </execution>
          <execution>
            <!-- Writes the start-up cache. The launcher builds again when a source is newer than "built". -->
            <id>mark-built</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- Writes a jar again with no signature, and with fixed dates and file modes.
                     A zip holds local times, and Ant reads only this form of date as local in every time zone. -->
                <macrodef name="repack">
                  <attribute name="jar"/>
                  <sequential>
                    <delete file="${project.build.directory}/repacked.zip"/>
                    <zip destfile="${project.build.directory}/repacked.zip" modificationtime="01/01/2000 12:00 PM" encoding="UTF-8">
                      <zipfileset src="${project.build.directory}/@{jar}" excludes="META-INF/*.SF,META-INF/*.RSA"
                                  filemode="644" dirmode="755"/>
                    </zip>
                    <move file="${project.build.directory}/repacked.zip" tofile="${project.build.directory}/@{jar}"/>
                  </sequential>
                </macrodef>
                <!-- The cache takes no class from a signed jar, and checking the signature costs time and memory. -->
                <repack jar="lib/org.eclipse.paho.client.mqttv3-${paho.version}.jar"/>
                <!-- The jar plugin keeps each file's mode, which depends on the builder's umask. -->
                <repack jar="lcd-agent.jar"/>
                <repack jar="lib/lcd-agent-protocol-${project.version}.jar"/>
                <repack jar="lib/lcd-agent-template-${project.version}.jar"/>
                <!-- Writing the cache beside Maven takes more memory than the smallest Pi has, so a build without tests does not. -->
                <delete file="${project.build.directory}/lcd-agent.aot"/>
                <exec executable="sh" osfamily="unix" failonerror="false" failifexecutionfails="false"
                      unless:true="${maven.test.skip}" xmlns:unless="ant:unless">
                  <arg file="${root}/bin/lcd-agent"/>
                  <arg value="warm-up"/>
                  <env key="LCD_AGENT_BUILDING" value="1"/>
                </exec>
                <touch file="${project.build.directory}/built"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <skipAssembly>${packages.skip}</skipAssembly>
              <descriptors>
                <descriptor>src/package/tarball.xml</descriptor>
              </descriptors>
              <finalName>lcd-agent-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.vafer</groupId>
        <artifactId>jdeb</artifactId>
        <version>1.15</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>jdeb</goal>
            </goals>
            <configuration>
              <skip>${packages.skip}</skip>
              <attach>false</attach>
              <changesEnabled>false</changesEnabled>
              <controlDir>${project.basedir}/src/package/deb</controlDir>
              <dataSet>
                <data>
                  <type>file</type>
                  <src>${root}/bin/lcd-agent</src>
                  <dst>/usr/bin/lcd-agent</dst>
                  <mapper><type>perm</type><filemode>755</filemode></mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.build.directory}</src>
                  <includes>lcd-agent.jar,lib/*.jar</includes>
                  <mapper><type>perm</type><prefix>/usr/lib/lcd-agent</prefix><filemode>644</filemode></mapper>
                </data>
                <data>
                  <!-- Closed to others, so that a password file or an editor's backup in it is too. -->
                  <type>template</type>
                  <paths><path>etc/lcd-agent</path></paths>
                  <mapper><type>perm</type><dirmode>750</dirmode></mapper>
                </data>
                <data>
                  <!-- postinst copies it to /etc once. As a conffile, each change to it would stop an upgrade to ask. -->
                  <type>file</type>
                  <src>${root}/systemd/config.yaml</src>
                  <dst>/usr/share/lcd-agent/config.yaml</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${root}/systemd/config.schema.json</src>
                  <dst>/usr/share/lcd-agent/config.schema.json</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${root}/systemd/lcd-agent-power.rules</src>
                  <dst>/usr/share/lcd-agent/lcd-agent-power.rules</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/package/default</src>
                  <dst>/etc/default/lcd-agent</dst>
                  <conffile>true</conffile>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${root}/systemd/lcd-agent.service</src>
                  <dst>/usr/lib/systemd/system/lcd-agent.service</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${root}/systemd/lcd-agent-console.service</src>
                  <dst>/usr/lib/systemd/system/lcd-agent-console.service</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${root}/systemd/no-sandbox.conf</src>
                  <dst>/usr/share/lcd-agent/no-sandbox.conf</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/package/lcd-agent-run-as</src>
                  <dst>/usr/sbin/lcd-agent-run-as</dst>
                  <mapper><type>perm</type><filemode>755</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/package/udev.rules</src>
                  <dst>/usr/lib/udev/rules.d/60-lcd-agent.rules</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/package/sysctl.conf</src>
                  <dst>/usr/lib/sysctl.d/40-lcd-agent.conf</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.basedir}/src/package/completion.bash</src>
                  <dst>/usr/share/bash-completion/completions/lcd-agent</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>file</type>
                  <src>${project.build.directory}/copyright</src>
                  <dst>/usr/share/doc/lcd-agent/copyright</dst>
                  <mapper><type>perm</type><filemode>644</filemode></mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${root}</src>
                  <includes>LICENSE,NOTICE,README.md,docs/**,examples/**,monitoring/**,protocol/src/main/resources/**/*.schema.json,systemd/config.yaml</includes>
                  <mapper><type>perm</type><prefix>/usr/share/doc/lcd-agent</prefix><filemode>644</filemode></mapper>
                </data>
              </dataSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${it.exclude}</exclude>
            <exclude>${brokers.exclude}</exclude>
          </excludes>
          <!-- These tests mostly wait. -->
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <!-- Both forks would otherwise write one file. -->
            <jqwik.database>target/jqwik-database-${surefire.forkNumber}</jqwik.database>
            <lcdagent.brokers>${brokers}</lcdagent.brokers>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the tests that need Chromium, ChromeDriver and Prometheus on the PATH. -->
    <profile>
      <id>tools</id>
      <properties>
        <it.exclude>none</it.exclude>
      </properties>
    </profile>
    <!-- Adds the delivery tests on other brokers. It needs npm and rabbitmq-server; -Dbrokers= names fewer. -->
    <profile>
      <id>brokers</id>
      <properties>
        <brokers.exclude>none</brokers.exclude>
        <brokers>aedes,hivemq,artemis,rabbitmq</brokers>
      </properties>
    </profile>
  </profiles>
</project>
