package io.mailyard.tests.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MavenJvmTest {
    /** With the 48 MB that the JVM chooses when it has only its quick compiler, a build fails now and then. */
    @Test
    void itsCodeCacheHasTheUsualSize() {
        String flags = Programs.run(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "@" + Project.ROOT.resolve(".mvn/jvm.config"),
                        "-XX:+PrintFlagsFinal",
                        "-version")
                .output();

        assertThat(Pattern.compile(" ReservedCodeCacheSize += (\\d+)")
                        .matcher(flags)
                        .results())
                .singleElement()
                .satisfies(size -> assertThat(Long.parseLong(size.group(1))).isGreaterThanOrEqualTo(240L << 20));
    }
}
