package io.mailyard.imap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.imap.ImapLimits;
import io.mailyard.imap.session.Session;
import io.mailyard.imap.session.Sessions;
import io.mailyard.imap.verb.Verbs;
import io.mailyard.mailports.tls.TlsIdentity;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.platform.Networks;
import io.mailyard.platform.settings.Settings;
import io.mailyard.routing.MailLimits;
import io.mailyard.routing.ServedDomains;
import io.vertx.core.Vertx;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What ends a connection before any login, which needs no other service. */
class ListenerTest {
    static final TlsIdentity IDENTITY =
            new TlsSettings(Optional.empty()).identityFor(new ServedDomains(new Settings(Map.of())).hostname());

    final Vertx vertx = Vertx.vertx();
    final Sessions sessions = new Sessions();
    final List<Socket> sockets = new ArrayList<>();
    int port;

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

    private void listen(Map<String, String> settings) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ImapLimits limits = new ImapLimits(new Settings(settings));
        Reception reception = new Reception(
                limits,
                sessions,
                connection -> new Session(connection, limits, null, null, sessions),
                new Verbs(null, new MailLimits(new Settings(settings))));
        vertx.deployVerticle(
                        new Listener(new ImapPorts("127.0.0.1", port, 0, Networks.of()), IDENTITY, limits, reception))
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    private BufferedReader connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }
}
