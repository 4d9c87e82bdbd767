package io.mailyard.launcher.up;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.client.Api;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.sendmail.SmtpClient;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** What a usual test run does, so that the JVMs load and profile the code for it. */
final class SampleTraffic {
    private static final int LONE_MAILS = 20;
    private static final int SENDERS = 20;
    private static final int MAILS_A_SENDER = 50;

    private static final String MAIL = """
            From: Example Shop <shop@example.test>
            To: <%1$s>
            Date: Thu, 1 Jan 2026 12:00:00 +0000
            Message-ID: <%2$s@example.test>
            Subject: Confirm your address
            MIME-Version: 1.0
            Content-Type: multipart/alternative; boundary=part

            --part
            Content-Type: text/plain; charset=utf-8

            Your code is 482913. Or open https://example.test/confirm?token=8f3a1c
            %3$s
            --part
            Content-Type: text/html; charset=utf-8
            Content-Transfer-Encoding: quoted-printable

            <p>Your code is <b>482913</b>. <a href=3D"https://example.test/confirm?token=3D8f3a1c">Confirm</a></p>
            <p>%3$s</p>
            --part--
            """;

    private SampleTraffic() {}

    static void sendTo(RunningServer server) throws InterruptedException {
        Api api = new Api(server.http(), server.adminToken());
        for (int i = 0; i < LONE_MAILS; i++) {
            String address = i % 2 == 0 ? api.newAddress() : api.newMailbox();
            send(server.smtp(), address);
            if (api.awaitEmail(address, new Api.Filter(null, null, 0), Duration.ofMinutes(1))
                    .isEmpty()) {
                throw new LaunchException("A sample mail did not arrive.");
            }
        }
        String address = api.newMailbox();
        send(new InetSocketAddress(server.smtp().getAddress(), Port.TEST_SMTP.in(server.mailPorts())), address);
        ExecutorService senders = Executors.newFixedThreadPool(SENDERS);
        try {
            CompletableFuture.allOf(Stream.generate(
                                    () -> CompletableFuture.runAsync(() -> send(server.smtp(), address), senders))
                            .limit(SENDERS * MAILS_A_SENDER)
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            senders.shutdownNow();
        }
    }

    private static void send(InetSocketAddress server, String address) {
        String mail = MAIL.formatted(
                address, UUID.randomUUID(), "Thank you for your order, which is on its way.\n".repeat(30));
        SmtpClient.send(
                server, "shop@example.test", List.of(address), mail.getBytes(UTF_8), InputStream.nullInputStream());
    }
}
