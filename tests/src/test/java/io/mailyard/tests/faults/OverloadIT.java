package io.mailyard.tests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
class OverloadIT {
    final Mailyard mailyard = Installations.split();
    final Api api = mailyard.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final List<Long> pids = mailyard.parts().stream().map(Mailyard.Part::pid).toList();

    @AfterEach
    void nothingDiedAndMailFlows() {
        mailyard.send(address, Mails.titled("After"));
        await().atMost(Duration.ofMinutes(2))
                .until(() -> api.statusOf("GET", "/v1/inbox/" + address + "?subject=After", "") == 200);
        assertThat(mailyard.parts()).extracting(Mailyard.Part::pid).isEqualTo(pids);
    }

    /** Every service of this installation has a heap of 512 MB, and exits if it runs out. */
    @Test
    void fortyOfTheLargestMailsAtOnceAreSlowedOrDeferred() {
        List<byte[]> mails = Stream.of(
                        Mails.withFile(Mails.noise(18_900_000)),
                        Mails.titled("Text") + "Forty-eight bytes of plain text make this line\r\n".repeat(540_000))
                .map(mail -> mail.getBytes(UTF_8))
                .toList();

        List<String> replies = Crowd.of(40, sender -> {
            try (var smtp = new Smtp(mailyard.smtpPort())) {
                return smtp.send(Mails.SENDER, List.of(address), mails.get(sender % 2));
            }
        });

        assertThat(replies)
                .allMatch(reply -> reply.matches("(250|4\\d\\d) .*"))
                .anyMatch(reply -> reply.startsWith("250"));
        var emails = api.follow(address, (int)
                replies.stream().filter(reply -> reply.startsWith("250")).count());
        assertThat(Crowd.of(
                        emails.size(),
                        i -> api.statusOf("GET", "/v1/email/" + emails.get(i).get("id"), "")))
                .isSubsetOf(200, 503)
                .contains(200);
        api.delete("/v1/inbox/" + address).then().statusCode(204);
    }

    @Test
    void tenThousandClientsThatHangUpLeaveNoConnectionBehind() {
        Programs.need(Files.isDirectory(Path.of("/proc/self/net")), "the test counts sockets in /proc");
        int http = URI.create(mailyard.url()).getPort();
        int imap = mailyard.state().required("imap").asInt();
        int smtp = mailyard.smtpPort();
        String box = "/v1/me/mailboxes/" + address;
        List<Map.Entry<Integer, String>> requests = List.of(
                Map.entry(http, request("GET /v1/inbox/" + address, 0, "")),
                Map.entry(http, request("GET /v1/sse/user", 0, "")),
                Map.entry(http, request("GET /v1/me/mailboxes", 0, "")),
                Map.entry(http, request("GET /v1/tokens", 0, "")),
                Map.entry(http, request("GET /v1/domains", 0, "")),
                Map.entry(http, request("GET /v1/webhooks", 0, "")),
                Map.entry(http, request("PATCH " + box, 20, "{\"display_name\":\"x\"}")),
                Map.entry(http, request("PATCH " + box, 500, "{\"display")),
                Map.entry(smtp, "EHLO x\r\nMAIL FROM:<>\r\nRCPT TO:<" + address + ">\r\nDATA\r\nSubject: Half"),
                Map.entry(imap, "a LOGIN {20+}\r\nhalf"));
        long before = openFiles();

        Crowd.of(20, client -> {
            Random random = new Random(client);
            for (int i = 0; i < 500; i++) {
                hangUp(requests.get(i % requests.size()), random);
            }
            return client;
        });

        // Pools may have grown to their bounds meanwhile.
        await().atMost(Duration.ofMinutes(2)).untilAsserted(() -> {
            assertThat(openFiles()).isLessThan(before + 250);
            assertThat(
                            mailyard.servers()
                                    .postgres()
                                    .run(
                                            "select query from pg_stat_activity where state like 'idle in%' and state_change < now() - interval '1 second'"))
                    .isEmpty();
        });
        // With a connection leaked from a pool, these would wait in vain.
        for (String path : List.of("/v1/me/mailboxes", "/v1/tokens", "/v1/domains", "/v1/webhooks")) {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(
                                    Crowd.statuses(40, i -> api.begin(path).join()))
                            .containsOnlyKeys(200));
        }
    }

    private String request(String line, int length, String body) {
        return line + " HTTP/1.1\r\nHost: x\r\nx-api-token: " + api.token() + "\r\nContent-Length: " + length
                + "\r\n\r\n" + body;
    }

    private static void hangUp(Map.Entry<Integer, String> request, Random random) {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), request.getKey())) {
            socket.setSoLinger(random.nextBoolean(), 0);
            socket.getOutputStream().write(request.getValue().getBytes(UTF_8));
            LockSupport.parkNanos(random.nextInt(60_000_000));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long openFiles() {
        return pids.stream()
                .mapToLong(pid -> Objects.requireNonNullElse(
                                Path.of("/proc/" + pid + "/fd").toFile().list(), new String[0])
                        .length)
                .sum();
    }
}
