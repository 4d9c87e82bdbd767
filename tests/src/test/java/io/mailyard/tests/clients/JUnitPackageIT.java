package io.mailyard.tests.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.net.ConnectException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnReplicas
class JUnitPackageIT {
    @Test
    void theExtensionStartsThePackageOnceAndStopsItWithTheRun(@TempDir Path folder) {
        String name = System.getProperty("mailyard.package");
        Programs.run(
                "tar",
                "-xzf",
                Project.ROOT.resolve("dist/target/" + name + ".tar.gz").toString(),
                "-C",
                folder.toString());

        String output = JUnitSample.run(
                        Map.of("MAILYARD_HOME", folder.resolve(name).toString()))
                .output()
                .strip();

        assertThat(output).contains("2 passed at http://");
        assertThatThrownBy(() ->
                        new Api(output.substring(output.lastIndexOf(' ') + 1), null).statusOf("GET", "/livez", ""))
                .hasCauseInstanceOf(ConnectException.class);
    }
}
