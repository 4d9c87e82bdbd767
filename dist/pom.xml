<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mailyard</groupId>
    <artifactId>mailyard</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>mailyard-dist</artifactId>
  <description>The package: all that Mailyard needs besides Java, in one archive</description>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-launcher</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mailyard</groupId>
      <artifactId>mailyard-standalone</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Lists each library with its licence, and fails for one that names none. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <force>true</force>
              <failOnMissing>true</failOnMissing>
              <excludedScopes>test,provided</excludedScopes>
              <excludedGroups>io\.mailyard</excludedGroups>
              <outputDirectory>${project.build.directory}/licenses</outputDirectory>
              <thirdPartyFilename>LIBRARIES.txt</thirdPartyFilename>
              <!-- Each line has an SPDX name, and then the ways in which libraries spell that licence. -->
              <licenseMergesUrl>${project.baseUri}src/licenses/spellings.txt</licenseMergesUrl>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The text of each licence, from the SPDX list that this jar carries. PackageIT fails if one is missing. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.cyclonedx</groupId>
                  <artifactId>cyclonedx-core-java</artifactId>
                  <version>12.2.0</version>
                  <overWrite>true</overWrite>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                  <includes>
                    licenses/Apache-2.0.txt, licenses/BSD-2-Clause.txt, licenses/BSD-3-Clause.txt,
                    licenses/CC0-1.0.txt, licenses/Classpath-exception-2.0.txt, licenses/EPL-1.0.txt,
                    licenses/EPL-2.0.txt, licenses/GPL-2.0-only.txt, licenses/GPL-3.0-only.txt,
                    licenses/ICU.txt, licenses/LGPL-3.0-only.txt, licenses/MIT.txt,
                    licenses/MIT-0.txt, licenses/MPL-1.1.txt, licenses/OpenSSL.txt,
                    licenses/PostgreSQL.txt, licenses/Unicode-3.0.txt, licenses/Unicode-DFS-2016.txt,
                    licenses/Zlib.txt
                  </includes>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/package.xml</descriptor>
              </descriptors>
              <finalName>mailyard-${project.version}-${mailyard.platform}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <overrideUid>0</overrideUid>
              <overrideGid>0</overrideGid>
              <overrideUserName>root</overrideUserName>
              <overrideGroupName>root</overrideGroupName>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
