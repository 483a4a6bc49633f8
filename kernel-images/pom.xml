<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pentad</groupId>
    <artifactId>pentad-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>pentad-kernel-images</artifactId>
  <description>The bundled labs, as built images.</description>

  <build>
    <resources>
      <resource>
        <directory>images</directory>
        <targetPath>org/pentad/labs</targetPath>
      </resource>
      <!-- For the debugger's "list", wherever pentad is installed. -->
      <resource>
        <directory>.</directory>
        <targetPath>org/pentad/lab-sources</targetPath>
        <includes>
          <include>**/*.c</include>
          <include>**/*.h</include>
          <include>**/*.S</include>
        </includes>
        <excludes>
          <exclude>target/**</exclude>
          <exclude>build/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
