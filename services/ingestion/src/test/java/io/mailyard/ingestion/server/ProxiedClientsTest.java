package io.mailyard.ingestion.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProxiedClientsTest {
    static final String V1 = "PROXY TCP4 192.0.2.7 10.0.0.9 51000 25\r\n";
    static final String V2 =
            new String(HexFormat.of().parseHex("0d0a0d0a000d0a515549540a2111000cc00002070a000009c7380019"), ISO_8859_1);

    @RegisterExtension
    final TestServer server = new TestServer()
            .with("MAILYARD_PROXY_NETWORKS", "127.0.0.1")
            .with("MAILYARD_SMTP_TRUSTED_NETWORKS", "127.0.0.1,192.0.2.0/24");

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theReceivedHeaderNamesTheClientBehindTheProxy(int version) throws IOException {
        SmtpClient client = dial((version == 1 ? V1 : V2) + "EHLO client.test\r\n");

        assertThat(client.reply()).startsWith("220 ");
        assertThat(client.reply()).startsWith("250-");
        assertThat(client.send("Subject: hello\r\n\r\n")).startsWith("250 ");
        assertThat(server.raw(server.only())).startsWith("Received: from client.test ([192.0.2.7])");
    }

    @Test
    void aHeaderFromAnybodyElseIsAnUnknownCommand() throws IOException {
        server.with("MAILYARD_PROXY_NETWORKS", "10.0.0.0/8");
        SmtpClient client = dial(V1);

        assertThat(client.reply()).startsWith("220 ");
        assertThat(client.reply()).startsWith("500 ");
        client.ask("EHLO client.test");
        client.send("Subject: hello\r\n\r\n");
        assertThat(server.raw(server.only())).startsWith("Received: from client.test ([127.0.0.1])");
    }

    @Test
    void eachClientBehindTheProxyHasACapOfItsOwn() throws IOException {
        server.with("MAILYARD_SMTP_MAX_CONNECTIONS_PER_CLIENT", "1");

        assertThat(dial(V1).reply()).startsWith("220 ");
        assertThat(dial(V1.replace(".7", ".8")).reply()).startsWith("220 ");
        assertThat(dial(V2).reply()).startsWith("421 ").contains("PER_CLIENT");
    }

    @Test
    void aSlowHeaderHoldsNobodyUp() throws IOException {
        server.with("MAILYARD_PROXY_TIMEOUT", "1m");
        SmtpClient slow = dial(V1.substring(0, 9));

        assertThat(dial(V2).reply()).startsWith("220 ");
        slow.write(V1.substring(9));
        assertThat(slow.reply()).startsWith("220 ");
    }

    @Test
    void aHeaderThatNeverEndsIsGivenUp() throws IOException {
        server.with("MAILYARD_PROXY_TIMEOUT", "100ms");

        assertThat(dial("PROXY ").reply()).startsWith("421 ").contains("MAILYARD_PROXY_TIMEOUT");
    }

    @Test
    void aMalformedHeaderIsATemporaryFailure() throws IOException {
        assertThat(dial("PROXY nonsense\r\n").reply()).startsWith("421 ").contains("MAILYARD_PROXY_NETWORKS");
    }

    private SmtpClient dial(String firstBytes) throws IOException {
        SmtpClient client = server.dial();
        client.write(firstBytes);
        return client;
    }
}
