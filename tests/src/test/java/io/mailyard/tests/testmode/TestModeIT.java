package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.client.Inbox;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.JsonSocket;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(value = Installations.CAUGHT_MAIL, mode = ResourceAccessMode.READ)
class TestModeIT {
    final Mailyard mailyard = Installations.standalone();
    final Api open = mailyard.testPort();
    final String name = Mails.name();

    @Test
    void anyLoginSenderAndRecipientPassAndTheMailIsListedByThe250() {
        try (var smtp = new Smtp(mailyard.testSmtpPort())) {
            assertThat(smtp.capabilities()).contains("AUTH PLAIN LOGIN").doesNotContain("STARTTLS");
            assertThat(smtp.logIn(name)).startsWith("235");
            List<String> recipients =
                    List.of("admin@" + name + ".test", name, "\"a b\"@[127.0.0.1]", "Ü+Tag@bücher." + name);
            for (int sent = 1; sent <= 10; sent++) {
                assertThat(smtp.send("root", recipients, Mails.titled("Mail " + sent)))
                        .startsWith("250");

                assertThat(open.read("/v1/me/messages?limit=50&smtp_user=" + name)
                                .get("emails"))
                        .hasSize(4 * sent);
                assertThat(open.read("/api/v1/search?query=username:" + name)
                                .get("messages_count")
                                .asInt())
                        .isEqualTo(sent);
            }
        }
        open.delete("/v1/inbox/" + name + "@localhost?smtp_user=another").then().statusCode(400);
        assertThat(open.total(name + "@localhost")).isEqualTo(10);
        assertThat(open.read("/v1/inbox/admin@" + name + ".test?smtp_user=" + name)
                        .at("/emails/0/smtp_user")
                        .asText())
                .isEqualTo(name);
        assertThat(open.get("/v1/me?timeout=0&smtp_user=" + name.substring(1)).statusCode())
                .isEqualTo(204);
    }

    @Test
    void caughtMailAndRealMailToOneAddressNeverMeet() {
        Api owner = mailyard.account("unlimited").session();
        String mailbox =
                owner.make("/v1/me/mailboxes", Map.of("local_part", name)).get("address");
        for (String address : List.of(mailbox, Mails.address())) {
            mailyard.catchMail(Mails.titled("Caught"), address);
            mailyard.send(address, Mails.titled("Real"));
            String real = owner.firstId(address);

            assertThat(open.subjects(address, 1)).containsExactly("Caught");
            assertThat(open.get("/v1/email/" + real).statusCode()).isEqualTo(404);
            assertThat(mailyard.operator()
                            .get("/v1/email/" + open.firstId(address))
                            .statusCode())
                    .isEqualTo(404);
            assertThat(open.delete("/v1/inbox/" + address + "/emails").<Integer>path("deleted"))
                    .isOne();
            assertThat(owner.subjects(address, 1)).containsExactly("Real");
        }
    }

    @Test
    void aLargeMailToManyIsOneMessageThatOutlivesTheDeletingOfARecipient() {
        byte[] file = Mails.noise(600_000);
        mailyard.catchMail(
                Mails.withFile(file),
                IntStream.range(0, 100).mapToObj(i -> i + "@" + name + ".test").toArray(String[]::new));
        open.delete("/v1/inbox/0@" + name + ".test").then().statusCode(204);

        JsonNode found = open.read("/api/v1/search?query=bcc:" + name).get("messages");
        assertThat(found).hasSize(1);
        assertThat(open.download("/api/v1/message/" + found.at("/0/ID").asText() + "/part/2"))
                .isEqualTo(file);
    }

    @Test
    void aWaitIsWokenAndMcpHasOnlyTheToolsForCaughtMail() {
        String address =
                open.make("/v1/inbox", Map.of("domain", "example.test")).get("address");
        var wait = open.begin("/v1/me?body=code+is&to=" + address);
        mailyard.catchMail("Subject: Hi\r\n\r\nYour code\r\nis 482913.\r\n", address);

        assertThat(wait.join().body()).contains("482913");
        assertThat(mcp("tools/list", Map.of()).findValuesAsText("name"))
                .containsExactlyInAnyOrder(
                        "create_inbox",
                        "wait_for_email",
                        "list_emails",
                        "search_emails",
                        "read_email",
                        "read_thread",
                        "read_attachment",
                        "label_email");
        assertThat(tool("wait_for_email", Map.of("address", address))).contains("482913");
        assertThat(tool("create_inbox", Map.of("owned", true))).contains("forbidden");
        assertThat(tool("send_email", Map.of("from", address, "to", List.of(address), "subject", "s", "text", "t")))
                .contains("\"error\"");
    }

    @Test
    void aPageElsewhereCannotReadItThoughTheUsualPortSharesWithThatPage() {
        for (String path : List.of("/api/v1/messages", "/v1/me/messages", "/api/events", "/mcp")) {
            assertThat(open.request()
                            .header("Origin", Installations.CORS_ORIGIN)
                            .get(path)
                            .statusCode())
                    .isEqualTo(403);
            assertThat(open.request().header("Host", "rebound.test").get(path).statusCode())
                    .isEqualTo(403);
        }
        assertThatThrownBy(() -> new JsonSocket(open.url() + "/v0"))
                .hasCauseInstanceOf(WebSocketHandshakeException.class);
        assertThatThrownBy(() -> new JsonSocket(mailyard.url() + "/mailpit/api/events"))
                .hasCauseInstanceOf(WebSocketHandshakeException.class);
    }

    @Test
    void fiftyParallelSignUpsPassTwentyTimesAndNoneSeesAnothersMail() throws Exception {
        var client = new io.mailyard.client.Mailyard(open.url());
        int smtpPort = mailyard.testSmtpPort();
        var codes = new AtomicInteger(100_000);
        Callable<Void> signUp = () -> {
            Inbox inbox = client.newInbox();
            String code = Integer.toString(codes.addAndGet(37));
            try (var smtp = new Smtp(smtpPort)) {
                smtp.send(
                        Mails.SENDER,
                        List.of(inbox.address()),
                        "Subject: Welcome\r\n\r\nYour code is " + code + ".\r\n");
            }
            assertThat(inbox.waitFor("Welcome").code()).isEqualTo(code);
            inbox.assertNoMail(Duration.ZERO);
            return null;
        };
        ExecutorService tests = Executors.newFixedThreadPool(50);
        try {
            for (int run = 0; run < 20; run++) {
                for (Future<Void> test : tests.invokeAll(Collections.nCopies(50, signUp))) {
                    test.get();
                }
            }
        } finally {
            tests.shutdownNow();
        }
    }

    private String tool(String tool, Map<String, ?> arguments) {
        return mcp("tools/call", Map.of("name", tool, "arguments", arguments)).toString();
    }

    private JsonNode mcp(String method, Map<String, ?> params) {
        return Api.json(open.send("POST", "/mcp", Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", params))
                .body());
    }
}
