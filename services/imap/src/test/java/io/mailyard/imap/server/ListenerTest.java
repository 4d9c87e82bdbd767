package io.mailyard.imap.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.imap.session.Session;
import io.mailyard.imap.session.Sessions;
import io.mailyard.imap.verb.Verbs;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.routing.MailLimits;
import io.mailyard.routing.ServedDomains;
import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.vertx.core.Vertx;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What ends a connection before any login, which needs no other service. */
class ListenerTest {
    static final ServerKeys KEYS =
            new TlsSettings(Optional.empty()).keysFor(new ServedDomains(new Settings(Map.of())).hostname());

    static final String V1 = "PROXY TCP4 192.0.2.7 10.0.0.9 51000 143\r\n";
    static final String V2 =
            new String(HexFormat.of().parseHex("0d0a0d0a000d0a515549540a2111000cc00002070a000009c738008f"), ISO_8859_1);

    final Vertx vertx = Vertx.vertx();
    final Sessions sessions = new Sessions();
    final List<Socket> sockets = new ArrayList<>();
    int port;
    int tlsPort;

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MAILYARD_IMAP_LOGIN_TIMEOUT", "MAILYARD_IMAP_IDLE_TIMEOUT"})
    void aSilentClientIsToldWhichTimeRanOut(String setting) throws IOException {
        listen(Map.of(setting, "100ms"));

        assertThat(connect().lines()).last().asString().startsWith("* BYE").contains(setting);
    }

    @ParameterizedTest
    @ValueSource(strings = {"MAILYARD_IMAP_MAX_CONNECTIONS", "MAILYARD_IMAP_MAX_CONNECTIONS_PER_CLIENT"})
    void aConnectionBeyondALimitIsRefusedUntilAnotherEnds(String setting) throws IOException {
        listen(Map.of(setting, "1"));
        BufferedReader first = connect();
        assertThat(first.readLine()).startsWith("* OK");

        assertThat(connect().lines()).singleElement().asString().contains("* BYE", "(" + setting + ")");

        sockets.get(0).getOutputStream().write("a LOGOUT\r\n".getBytes(UTF_8));
        assertThat(first.lines()).containsExactly("* BYE Logging out.", "a OK Done.");
        // The place is freed just after the socket has closed.
        String greeting = "";
        for (int attempt = 0; attempt < 500 && !greeting.startsWith("* OK"); attempt++) {
            greeting = connect().readLine();
        }
        assertThat(greeting).startsWith("* OK");
    }

    @Test
    void aStopSaysBye() throws IOException {
        listen(Map.of());
        BufferedReader client = connect();
        client.readLine();

        sessions.endAll().join();

        assertThat(client.lines()).containsExactly("* BYE [UNAVAILABLE] The server is stopping.");
    }

    @Test
    void theClientBehindAProxyDecidesTheCapAndWhetherAPasswordNeedsTls() throws IOException {
        listen(Map.of("MAILYARD_PROXY_NETWORKS", "127.0.0.1", "MAILYARD_IMAP_MAX_CONNECTIONS_PER_CLIENT", "1"));

        assertThat(connect(V1).readLine()).startsWith("* OK").doesNotContain("LOGINDISABLED");
        assertThat(connect(V1.replace(".7", ".8")).readLine()).contains("LOGINDISABLED");
        assertThat(connect(V2).readLine()).contains("* BYE", "PER_CLIENT");
    }

    @Test
    void aProxyHeaderFromAnybodyElseIsABadCommand() throws IOException {
        listen(Map.of("MAILYARD_PROXY_NETWORKS", "10.0.0.0/8"));
        BufferedReader client = connect(V1);

        assertThat(client.readLine()).contains("LOGINDISABLED");
        assertThat(client.readLine()).startsWith("PROXY BAD");
    }

    @Test
    void aSlowProxyHeaderHoldsNobodyUp() throws IOException {
        listen(Map.of("MAILYARD_PROXY_NETWORKS", "127.0.0.1", "MAILYARD_PROXY_TIMEOUT", "1m"));
        BufferedReader slow = connect(V1.substring(0, 9));

        assertThat(connect(V2).readLine()).startsWith("* OK");
        sockets.get(0).getOutputStream().write((V1.substring(9) + "a LOGOUT\r\n").getBytes(UTF_8));
        assertThat(slow.lines()).endsWith("a OK Done.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "PROXY ", "PROXY nonsense\r\n", "a NOOP\r\n"})
    void aProxyWithoutAGoodHeaderIsToldSo(String sent) throws IOException {
        listen(Map.of("MAILYARD_PROXY_NETWORKS", "127.0.0.1", "MAILYARD_PROXY_TIMEOUT", "100ms"));

        assertThat(connect(sent).readLine()).contains("* BYE", "MAILYARD_PROXY_NETWORKS");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void implicitTlsBeginsAtOnceOrInThePacketOfTheProxyHeader(boolean proxied) throws Exception {
        listen(Map.of("MAILYARD_PROXY_NETWORKS", proxied ? "127.0.0.1" : "none"));
        Socket tcp = new Socket(InetAddress.getLoopbackAddress(), tlsPort) {
            private final OutputStream held = new BufferedOutputStream(super.getOutputStream());

            @Override
            public OutputStream getOutputStream() {
                return held;
            }
        };
        sockets.add(tcp);
        tcp.setSoTimeout(30_000);
        tcp.getOutputStream().write((proxied ? V2 : "").getBytes(ISO_8859_1));
        var trusting = (JdkSslContext) SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .trustManager(KEYS.identity().chain())
                .build();
        Socket tls = trusting.context().getSocketFactory().createSocket(tcp, "localhost", tlsPort, true);

        tls.getOutputStream().write("a LOGOUT\r\n".getBytes(UTF_8));

        var replies = new BufferedReader(new InputStreamReader(tls.getInputStream(), UTF_8));
        assertThat(replies.readLine()).startsWith("* OK").doesNotContain("STARTTLS", "LOGINDISABLED");
        assertThat(replies.readLine()).isEqualTo("* BYE Logging out.");
    }

    private void listen(Map<String, String> settings) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket another = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
            tlsPort = another.getLocalPort();
        }
        ImapLimits limits = new ImapLimits(new Settings(settings));
        ConnectionAcceptor acceptor = new ConnectionAcceptor(
                limits,
                sessions,
                connection -> new Session(connection, limits, null, null, sessions),
                new Verbs(null, new MailLimits(new Settings(settings))));
        vertx.deployVerticle(new Listener(
                        new ImapPorts("127.0.0.1", port, tlsPort, Networks.of("192.0.2.7")),
                        new Proxies(new Settings(settings)),
                        KEYS,
                        limits,
                        acceptor))
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    private BufferedReader connect(String firstBytes) throws IOException {
        BufferedReader replies = connect();
        sockets.get(sockets.size() - 1).getOutputStream().write(firstBytes.getBytes(ISO_8859_1));
        return replies;
    }

    private BufferedReader connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }
}
