package io.mailyard.launcher.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.process.ProcessName;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {

    @Test
    void theUsersOptionsComeLastAndTheirCollectorIsTheOnlyOne() {
        Instance standalone = new Instance(new ProcessName("standalone"), List.of(Service.values()), Map.of());

        assertThat(JvmOptions.of(standalone, new Settings(Map.of("MAILYARD_JAVA_OPTS", " -Xmx4g  -XX:+UseG1GC "))))
                .endsWith("-Xmx4g", "-XX:+UseG1GC")
                .filteredOn(option -> option.endsWith("GC"))
                .hasSize(1);
    }
}
