package io.mailyard.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworksTest {
    @ParameterizedTest
    @CsvSource({
        "10.0.0.0/8, 10.255.0.1, true",
        "10.0.0.0/8, 11.0.0.0, false",
        "10.0.0.0/8, ::ffff:10.1.2.3, true",
        "172.16.0.0/12, 172.32.0.0, false",
        "192.0.2.7, 192.0.2.7, true",
        "192.0.2.7, 192.0.2.6, false",
        "0.0.0.0/0, 203.0.113.1, true",
        "0.0.0.0/0, ::1, false",
        "fc00::/7, fd12::1, true"
    })
    void aNetworkHoldsTheAddressesUnderItsPrefix(String network, String address, boolean held) {
        assertThat(Networks.of(network).contains(Networks.literal(address).orElseThrow()))
                .isEqualTo(held);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "10.0.0.0/33", "10.0.0/8", "10.0.0.0/"})
    void anythingElseIsRefused(String network) {
        assertThatThrownBy(() -> Networks.of(network)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anIpv6SubnetIsOneClient() {
        assertThat(clientKey("2001:db8::1"))
                .isEqualTo(clientKey("2001:db8::2"))
                .isNotEqualTo(clientKey("2001:db8:0:1::1"));
    }

    private static String clientKey(String address) {
        return Networks.clientKey(Networks.literal(address).orElseThrow());
    }
}
