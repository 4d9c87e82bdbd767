package io.mailyard.launcher.server;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.config.Settings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalServersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAILYARD_POSTGRES_URL  | postgresql://HOST/mail?user=a@b
            MAILYARD_REDIS_URL     | rediss://:se/cr@et@HOST/0
            MAILYARD_KAFKA_SERVERS | CLOSED, HOST
            """)
    void aServerThatIsNotThereIsNamed(String name, String value) throws Exception {
        try (var open = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var bound = new Socket()) {
            bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String closed = "127.0.0.1:" + bound.getLocalPort();
            String form = value.replace("CLOSED", closed);

            assertThatCode(() -> await(name, form.replace("HOST", "127.0.0.1:" + open.getLocalPort())))
                    .doesNotThrowAnyException();
            assertThatThrownBy(() -> await(name, form.replace("HOST", closed)))
                    .hasMessageStartingWith("Nothing answers at " + closed + ", which " + name + " names.");
        }
    }

    private static void await(String name, String value) throws InterruptedException {
        ExternalServers.await(new Settings(Map.of(name, value)), Duration.ZERO);
    }
}
