<?xml version="1.0" encoding="UTF-8"?>
<!-- Every mode is given, so that the builder's umask cannot lock other users out. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>package</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>../mailyard</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../launcher/target/mailyard-launcher.jar</source>
      <outputDirectory>app</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>../LICENSE</source>
      <outputDirectory></outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>../README.md</source>
      <outputDirectory></outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>src/licenses/README.md</source>
      <outputDirectory>licenses</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>../services/standalone/target/quarkus-app</directory>
      <outputDirectory>app</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>../launcher/target/servers/${mailyard.platform}</directory>
      <outputDirectory>servers/${mailyard.platform}</outputDirectory>
      <fileMode>0755</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>target/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <!-- For consumers of the mail events. -->
    <fileSet>
      <directory>../proto/src/main/proto</directory>
      <outputDirectory>proto</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>

  <!-- The launcher's libraries join the standalone's, which already has the largest of them. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>app/lib/main</outputDirectory>
      <outputFileNameMapping>${artifact.groupId}.${artifact.artifactId}-${artifact.version}${dashClassifier?}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <includes>
        <include>io.mailyard:mailyard-launcher</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </dependencySet>
  </dependencySets>
</assembly>
