package io.mailyard.platform.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.platform.Networks;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    @Test
    void anIpv6SubnetIsOneClient() {
        assertThat(network("2001:db8::1")).isEqualTo(network("2001:db8::2")).isNotEqualTo(network("2001:db8:0:1::1"));
    }

    private static String network(String address) {
        return Throttle.networkOf(Networks.literal(address).orElseThrow());
    }
}
