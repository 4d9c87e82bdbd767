package io.mailyard.launcher.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FreePortsTest {

    @Test
    void givesEachPortOnceFromBelowTheEphemeralRange() {
        FreePorts ports = new FreePorts(11_000);

        assertThat(Stream.generate(() -> ports.take(BindAddress.LOOPBACK)).limit(200))
                .doesNotHaveDuplicates()
                .allMatch(port -> port >= 10_000 && port < 11_000);
    }

    @Test
    void stillFindsAPortWhenTheEphemeralRangeLeavesNoRoom() {
        assertThat(new FreePorts(1024).take(BindAddress.LOOPBACK)).isBetween(10_000, 32_767);
    }

    @Test
    void namesTheFlagOfATakenPort() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, BindAddress.LOOPBACK.address())) {
            assertThatThrownBy(() -> new FreePorts().claim(BindAddress.LOOPBACK, Port.SMTP, taken.getLocalPort()))
                    .hasMessageContainingAll("Port " + taken.getLocalPort(), "is in use", "--smtp");
        }
    }

    @Test
    void refusesOnePortForTwoListeners() {
        FreePorts ports = new FreePorts();
        int port = ports.take(BindAddress.LOOPBACK);

        assertThatThrownBy(() -> ports.claim(BindAddress.LOOPBACK, Port.HTTP, port))
                .hasMessageContaining("two listeners");
    }
}
