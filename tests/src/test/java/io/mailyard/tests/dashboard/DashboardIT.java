package io.mailyard.tests.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.SAME_THREAD)
class DashboardIT {
    final Mailyard mailyard = Installations.standalone();

    @ParameterizedTest
    @ValueSource(strings = {"basics", "no-loss", "live", "daily"})
    void inChromium(String scenarios) {
        Browser.run(mailyard, scenarios, Map.of());
    }

    @Test
    @ResourceLock(Installations.CAUGHT_MAIL)
    void testMode() {
        Browser.run(mailyard, "test-mode", Map.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/index.html", "/dashboard/frame.html", "/dashboard/frame.html?pictures"})
    void everyPageHasAPolicyThatAllowsNoInlineScript(String path) {
        String policy =
                mailyard.as(null).get(path).then().statusCode(200).extract().header("Content-Security-Policy");

        assertThat(policy).startsWith("default-src 'none';").doesNotContainPattern("script-src[^;]*(unsafe|http|\\*)");
    }
}
