package io.mailyard.gateway.testport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.Settings;
import io.vertx.core.MultiMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestPortRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            127.0.0.1:8025                | | | 0
            [::1]:8025                    | | | 0
            LocalHost.:8025               | | | 0
            gateway:8025                  | | | 0
            test-mail.mailyard.svc:8025   | | | 0
            host.docker.internal          | | | 0
            mail.staging.test             | | | 0
            rebound.test:8025             | | | 403
            localhost.rebound.test        | | | 403
            localhost:8025 | Origin         | http://localhost:8025 | 0
            localhost:8025 | Origin         | http://app.test:3000  | 0
            localhost:8025 | Origin         | http://localhost:3000 | 403
            localhost:8025 | Origin         | null                  | 403
            localhost:8025 | Sec-Fetch-Site | same-origin           | 0
            localhost:8025 | Sec-Fetch-Site | same-site             | 403
            localhost:8025 | Sec-Fetch-Site | cross-site            | 403
            """)
    void onlyLocalNamesAndListedPagesGetIn(String host, String header, String value, int status) {
        MultiMap headers = MultiMap.caseInsensitiveMultiMap().add("Host", host);
        if (header != null) {
            headers.add(header, value);
        }
        var settings = Map.of(
                "MAILYARD_TEST_HTTP_HOSTS", "Mail.Staging.test", "MAILYARD_TEST_HTTP_ORIGINS", "http://app.test:3000/");

        assertThat(status(settings, "/api/v1/messages", headers)).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({"document, http://any.test/, 0", "iframe, http://any.test/, 403", "iframe, http://app.test/page, 0"})
    void anyPageCanLinkHereButOnlyAListedOneCanFrameIt(String destination, String page, int status) {
        MultiMap headers = MultiMap.caseInsensitiveMultiMap()
                .add("Host", "localhost")
                .add("Sec-Fetch-Site", "cross-site")
                .add("Sec-Fetch-Mode", "navigate")
                .add("Sec-Fetch-Dest", destination)
                .add("Referer", page);

        assertThat(status(Map.of("MAILYARD_TEST_HTTP_ORIGINS", "http://app.test"), "/view/latest.html", headers))
                .isEqualTo(status);
    }

    @Test
    void aPasswordIsNeededForAllButTheProbes() {
        var settings = Map.of("MAILYARD_TEST_HTTP_AUTH", "ann:sé:same");
        MultiMap headers = MultiMap.caseInsensitiveMultiMap().add("Host", "localhost");

        assertThat(status(settings, "/readyz", headers)).isZero();
        assertThat(status(settings, "/readyz/../api/v1/messages", headers)).isEqualTo(401);
        assertThat(status(settings, "/", headers.set("Authorization", "Basic YW5uOnNhbWU=")))
                .isEqualTo(401);
        assertThat(status(settings, "/", headers.set("Authorization", "basic YW5uOnPDqTpzYW1l")))
                .isZero();
    }

    @Test
    void offLoopbackItStartsOnlyWithAPasswordOrWhenLeftOpen() {
        assertThatThrownBy(() -> onPort("MAILYARD_BIND", "0.0.0.0"))
                .hasMessageContainingAll("MAILYARD_TEST_HTTP_AUTH", "MAILYARD_TEST_HTTP_OPEN");
        assertThatThrownBy(() -> onPort("MAILYARD_TEST_HTTP_AUTH", "secret"))
                .hasMessageContaining("colon")
                .hasMessageNotContaining("secret");
        assertThat(List.of(
                        onPort("MAILYARD_BIND", "::1"),
                        onPort("MAILYARD_TEST_HTTP_OPEN", "true"),
                        onPort("MAILYARD_TEST_HTTP_AUTH", "a:b")))
                .allMatch(settings -> settings.port().isPresent());
    }

    private static TestPortSettings onPort(String name, String value) {
        return new TestPortSettings(new Settings(Map.of("MAILYARD_TEST_HTTP_PORT", "8025", name, value)));
    }

    private static int status(Map<String, String> settings, String path, MultiMap headers) {
        return new TestPortRules(new TestPortSettings(new Settings(settings)))
                .check(path, headers)
                .map(TestPortRules.Denial::status)
                .orElse(0);
    }
}
