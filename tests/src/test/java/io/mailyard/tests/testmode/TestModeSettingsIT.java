package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Smtp;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
class TestModeSettingsIT {
    static OutsideServer relay;
    static Mailyard mailyard;

    @BeforeAll
    static void start() throws IOException {
        relay = new OutsideServer("127.0.0.1", false);
        mailyard = Installations.separate(
                        "test-mode",
                        Map.of(
                                "MAILYARD_OUTBOUND", "smtp://127.0.0.1:" + relay.port(),
                                "MAILYARD_TEST_RELEASE_TO", "ann@one.test, @two.test, mailyard.test",
                                "MAILYARD_TEST_HTTP_AUTH", "ann:secret",
                                "MAILYARD_TEST_API", "mailhog",
                                "MAILYARD_TEST_MAX_MAILS", "3",
                                "MAILYARD_TEST_MAX_AGE", "2h",
                                "MAILYARD_TEST_SMTP_STARTTLS", "true",
                                "MAILYARD_TEST_LINK_NETWORKS", "127.0.0.1/32"),
                        "--test")
                .start();
    }

    @AfterAll
    static void stop() {
        mailyard.stop();
        relay.close();
    }

    @Test
    void theOldestGoAtTheCapAndTheRestOutliveAKill() {
        IntStream.range(0, 5).forEach(i -> mailyard.catchMail(Mails.titled("Mail " + i), "a@x.test", "b@x.test"));
        mailyard.killEverything();
        mailyard.start();

        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(
                                call().get("/api/v1/messages").jsonPath().getList("Content.Headers.Subject.flatten()"))
                        .containsExactly("Mail 4", "Mail 3", "Mail 2"));
        String id = call().get("/v1/me/messages").path("emails[0].id");
        assertThat(Mails.retentionOf(call().get("/v1/email/" + id).jsonPath()))
                .isCloseTo(Duration.ofHours(2), Duration.ofSeconds(1));
    }

    @Test
    void thePasswordAndStartTlsAreAsSet() {
        assertThat(mailyard.testPort().get("/").header("WWW-Authenticate")).startsWith("Basic");
        assertThat(mailyard.testPort()
                        .with(mailyard.operator().token())
                        .get("/v1/me/messages")
                        .statusCode())
                .isEqualTo(401);
        try (var smtp = new Smtp(mailyard.testSmtpPort())) {
            assertThat(smtp.capabilities()).contains("STARTTLS", "AUTH");
        }
    }

    @Test
    void aMailIsReleasedUnsignedAndOnlyToListedOutsiders() {
        mailyard.catchMail(
                "From: app@x.test\r\nBcc: b@x.test\r\nMessage-ID: <old@x.test>\r\nSubject: Out\r\n\r\nText\r\n",
                "caught@two.test");
        Map.of(
                        "bob@one.test",
                        "RELEASE_TO",
                        "a%one.test@two.test",
                        "RELEASE_TO",
                        "boss@mailyard.test",
                        "this server",
                        "gone@two.test",
                        "No such user")
                .forEach((to, why) -> assertThat(
                                release(to).then().statusCode(400).extract().asString())
                        .contains(why));

        assertThat(release("ann+1@one.test").asString()).isEqualTo("ok");
        assertThat(relay.awaitMailTo("ann+1@one.test").text())
                .contains("Subject: Out\r\n\r\nText", "Message-ID: <")
                .doesNotContain("DKIM", "Bcc", "old@x.test");
        assertThat(relay.mailsTo("caught@two.test")).isEmpty();

        mailyard.catchMail("From: Boss <Boss@Mailyard.test>\r\n\r\nPay this\r\n", "caught@two.test");
        release("forged@two.test").then().statusCode(400).body(containsString("claims to be from boss@mailyard.test"));
        assertThat(relay.mailsTo("forged@two.test")).isEmpty();
    }

    @Test
    void theClientsFromNpmRelease() {
        var result = Programs.run(
                Programs.node("caught-mail.js", "release", mailyard.testPort().url(), "" + mailyard.testSmtpPort()));

        assertThat(result.status()).as(result.output()).isZero();
        assertThat(List.of("mailpit@two.test", "mailhog@two.test"))
                .allSatisfy(to -> assertThat(relay.mailsTo(to)).hasSize(1));
    }

    @Test
    void aLinkCheckCallsListedNetworksAloneAlsoAfterARedirect() {
        var redirect = new Receiver((exchange, attempt) -> {
            exchange.getResponseHeaders().add("Location", "http://127.0.0.2:1/");
            exchange.sendResponseHeaders(302, -1);
        });
        var missing = new Receiver(404, 404);
        mailyard.catchMail(
                "Subject: Links\r\n\r\n" + redirect.url() + "\r\n" + missing.url() + "\r\nhttp://127.0.0.1:1/\r\n",
                "a@x.test");
        String check = "/mailpit/api/v1/message/latest/link-check";

        assertThat(call().get(check).jsonPath().getList("Links.StatusCode")).containsExactlyInAnyOrder(302, 404, 0);
        assertThat(call().get(check + "?follow=true").jsonPath().getList("Links.StatusCode"))
                .containsExactlyInAnyOrder(451, 404, 0);
        mailyard.catchMail(
                "\r\n"
                        + IntStream.range(0, 501)
                                .mapToObj(i -> "http://127.0.0.1:1/" + i + "\r\n")
                                .collect(Collectors.joining()),
                "a@x.test");
        assertThat(call().get(check).asString()).contains("at most 500");
    }

    private static Response release(String to) {
        return call().body(Map.of("To", List.of(to))).post("/mailpit/api/v1/message/latest/release");
    }

    private static RequestSpecification call() {
        return mailyard.testPort()
                .request()
                .contentType("application/json")
                .auth()
                .preemptive()
                .basic("ann", "secret");
    }
}
