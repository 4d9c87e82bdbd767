package io.mailyard.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import io.vertx.core.MultiMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientTest {
    static final ClientSettings BEHIND_PROXIES =
            new ClientSettings(new Settings(Map.of("MAILYARD_HTTP_TRUSTED_PROXIES", "10.0.0.0/8")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 | 198.51.100.1                      | 192.0.2.1
            10.0.0.1  | 198.51.100.1                      | 198.51.100.1
            10.0.0.1  | 203.0.113.9, 198.51.100.1, 10.0.0.2 | 198.51.100.1
            10.0.0.1  | 198.51.100.1:4711                 | 198.51.100.1
            10.0.0.1  | [2001:db8::1]:4711                | 2001:db8::1
            10.0.0.1  | 198.51.100.1, unknown             | 10.0.0.1
            """)
    void theAddressIsTheLastHopThatIsNoProxyOfOurs(String peer, String forwarded, String client) {
        assertThat(client(peer, Map.of("X-Forwarded-For", forwarded)).address())
                .isEqualTo(Networks.literal(client).orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, http://mail.test, true",
        "192.0.2.1, https://mail.test, true",
        "192.0.2.1, http://mail.test:81, false",
        "192.0.2.1, https://public.test, false",
        "192.0.2.1, null, false",
        "10.0.0.1, https://public.test, true",
        "10.0.0.1, http://public.test, false"
    })
    void ourOwnOriginFollowsForwardedHeadersOnlyFromAProxy(String peer, String origin, boolean own) {
        var headers = Map.of(
                "Host", "mail.test", "X-Forwarded-Host", "public.test", "X-Forwarded-Proto", "https", "Origin", origin);

        assertThat(client(peer, headers).comesFromOwnPage()).isEqualTo(own);
    }

    private static Client client(String peer, Map<String, String> headers) {
        return new Client(
                Networks.literal(peer).orElseThrow(),
                MultiMap.caseInsensitiveMultiMap().addAll(headers),
                BEHIND_PROXIES);
    }
}
