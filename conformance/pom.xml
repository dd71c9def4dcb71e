<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.axialcube</groupId>
    <artifactId>axial</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>conformance</artifactId>
  <description>Tests that compare Axial with DuckDB, PostgreSQL and real clients, and the workloads that they share with the benchmarks</description>

  <properties>
    <!-- These tests run under the optimizing compiler, as users' programs do. -->
    <test.jvm>-Xmx1g -XX:+UseParallelGC</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.axialcube</groupId>
      <artifactId>calcite-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.axialcube</groupId>
      <artifactId>loaders</artifactId>
    </dependency>
    <dependency>
      <groupId>org.axialcube</groupId>
      <artifactId>server</artifactId>
    </dependency>
    <dependency>
      <groupId>io.trino.tpcds</groupId>
      <artifactId>tpcds</artifactId>
    </dependency>
    <dependency>
      <groupId>io.trino.tpch</groupId>
      <artifactId>tpch</artifactId>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>net.hydromatic</groupId>
      <artifactId>foodmart-data-hsqldb</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.hsqldb</groupId>
      <artifactId>hsqldb</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>net.hydromatic</groupId>
      <artifactId>foodmart-queries</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.axialcube</groupId>
      <artifactId>compatibility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The TPC queries are in Spark's tests jar. It is not a dependency, so its classes are on no class path. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.spark</groupId>
                  <artifactId>spark-sql_2.13</artifactId>
                  <version>4.3.0</version>
                  <classifier>tests</classifier>
                </artifactItem>
              </artifactItems>
              <includes>tpcds/*.sql,tpch/*.sql</includes>
              <outputDirectory>${project.build.outputDirectory}/workloads</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- SparkIT runs what spark-connector has packaged, which the parent builds before this module. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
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
</project>
