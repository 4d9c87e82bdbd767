package io.mailyard.launcher.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.failure.UsageException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BindAddressTest {

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, 127.0.0.1:25, true",
        "localhost, 127.0.0.1:25, true",
        "0.0.0.0, 127.0.0.1:25, false",
        "192.0.2.250, 192.0.2.250:25, false",
        "::, [::1]:25, false",
        "[::1], [::1]:25, true",
        "fe80::1%1, [fe80::1%251]:25, false"
    })
    void givesAnAuthorityThatAClientCanUse(String text, String authority, boolean loopback) {
        assertThat(BindAddress.parse(text).authority(25)).isEqualTo(authority);
        assertThat(BindAddress.parse(text).isLoopback()).isEqualTo(loopback);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1.2.3", "1.2.3.4.", "256.0.0.1", "127.0.0.1:80", ":::", "[]", "cafe", "mail.test"})
    void refusesAnythingButAnIpAddress(String text) {
        assertThatThrownBy(() -> BindAddress.parse(text)).isInstanceOf(UsageException.class);
    }
}
