package io.mailyard.delivery.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here opens a socket or asks DNS. */
class AddressGuardTest {
    final AddressGuard guard = new AddressGuard(Networks.of("10.1.0.0/16"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0", "127.0.0.1", "10.0.0.1", "172.31.255.255", "192.168.1.1", "169.254.169.254", "100.64.0.1",
                        "198.18.0.1", "192.0.2.1", "224.0.0.1", "255.255.255.255",
                "::", "::1", "fe80::1", "fd00::1", "ff02::1", "::ffff:127.0.0.1", "::10.0.0.1", "64:ff9b::a00:1",
                        "2002:a00:1::", "2001::1", "2001:db8::1"
            })
    void anAddressThatIsNotPublicIsBarredAsALiteralAndBehindAName(String address) {
        assertThatThrownBy(() -> resolve(address, true)).hasMessageContaining("not a public address");
        assertThatThrownBy(() -> resolve("hook.test", true, "9.9.9.9", address))
                .hasMessageContaining("MAILYARD_WEBHOOKS_ALLOW_NETWORKS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9.9.9.9", "172.32.0.1", "100.128.0.1", "2606:4700::1"})
    void aPublicAddressIsForHttpsOnly(String address) {
        assertThat(resolve("hook.test", true, address)).containsExactly(literal(address));
        assertThatThrownBy(() -> resolve("hook.test", false, address)).hasMessageContaining("Plain HTTP");
    }

    @Test
    void anAllowedNetworkTakesPlainHttp() {
        assertThat(resolve("service", false, "10.1.2.3")).containsExactly(literal("10.1.2.3"));
    }

    private List<InetAddress> resolve(String host, boolean encrypted, String... inDns) {
        return guard.resolve(
                        host,
                        encrypted,
                        name -> Uni.createFrom()
                                .item(Stream.of(inDns)
                                        .map(AddressGuardTest::literal)
                                        .toList()))
                .await()
                .indefinitely();
    }

    private static InetAddress literal(String address) {
        return Networks.literal(address).orElseThrow();
    }
}
