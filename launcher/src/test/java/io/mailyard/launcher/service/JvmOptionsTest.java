package io.mailyard.launcher.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.port.Port;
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

    @Test
    void onlyAStandaloneGetsTheOptimisingCompiler() {
        var none = new Settings(Map.of());
        var forTests =
                new Instance(new ProcessName("standalone"), List.of(Service.values()), Map.of(Port.TEST_SMTP, 1025));
        var split = new Instance(new ProcessName("auth"), List.of(Service.AUTH), Map.of());

        assertThat(JvmOptions.of(forTests, none)).doesNotContain("-XX:TieredStopAtLevel=1");
        assertThat(JvmOptions.of(split, none)).contains("-XX:TieredStopAtLevel=1");
    }
}
