package io.mailyard.tests.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.nullValue;

import com.sun.net.httpserver.HttpExchange;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WebhookIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.session();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    String path;

    @Test
    void itsOwnersHeadersAreSentButNeitherShownNorStoredInTheClear() {
        var receiver = new Receiver();
        path = "/v1/webhooks/"
                + api.make(
                                "/v1/webhooks",
                                Map.of("url", receiver.url(), "headers", Map.of("X-Token", "sesame", "X-Old", "1")))
                        .get("id");
        api.patch(path, "{\"headers\": {\"x-old\": null}}").then().body("header_names", contains("X-Token"));
        mailyard.send(address, Mails.titled("Hello"));

        assertThat(receiver.post(1).headers())
                .containsEntry("x-token", List.of("sesame"))
                .doesNotContainKey("x-old");
        assertThat(api.get(path).asString()
                        + mailyard.servers()
                                .postgres()
                                .run("select w::text from delivery.webhooks w where account_id = ?", account.id()))
                .contains("X-Token")
                .doesNotContain("sesame");
    }

    @Test
    void a500ThenA204IsTwoAttemptsWithOneIdOneBodyAndFreshSignatures() throws Exception {
        var receiver = new Receiver(500);
        String secret = register(receiver.url());

        mailyard.send(address, Mails.titled("Reçu 🎉"));

        var first = receiver.post(1);
        var second = receiver.post(2);
        assertThat(second.body()).isEqualTo(first.body());
        assertThat(second.header("webhook-id"))
                .isEqualTo(first.header("webhook-id"))
                .isEqualTo(first.json().get("id"));
        assertThat(second.header("webhook-signature")).isNotEqualTo(first.header("webhook-signature"));
        assertThat(first.isSignedWith(secret) && second.isSignedWith(secret)).isTrue();
        assertThat(first.json().getString("type")).isEqualTo("email.received");
        assertThat(first.json().getMap("data"))
                .containsEntry("subject", "Reçu 🎉")
                .isEqualTo(api.firstEmail(address).getMap(""));
        settled("delivered")
                .body("attempts", equalTo(2), "log.status", contains(500, 204), "next_attempt_at", nullValue());
        assertThat(api.get(path).asString()
                        + mailyard.servers()
                                .postgres()
                                .run("select w::text from delivery.webhooks w where account_id = ?", account.id()))
                .doesNotContain(secret.substring(6));
    }

    @Test
    void aLoginInTheUrlIsSentAsBasicAuthorizationAndIsNeverShownOrStoredInTheClear() {
        var receiver = new Receiver();
        register(receiver.url().replace("://", "://ann:p%40ss+w0rd@"));
        String login = Base64.getEncoder().encodeToString("ann:p@ss+w0rd".getBytes(UTF_8));

        api.patch(path, Map.of("url", api.get(path).path("url")))
                .then()
                .statusCode(200)
                .body("url", equalTo(receiver.url()));
        api.post(path + "/test").then().statusCode(202);

        assertThat(receiver.post(1).header("authorization")).isEqualTo("Basic " + login);
        assertThat(api.get(path).asString()
                        + api.get("/v1/me/audit-log").asString()
                        + mailyard.servers()
                                .postgres()
                                .run("select w::text from delivery.webhooks w where account_id = ?", account.id()))
                .doesNotContain("w0rd", login);
    }

    @Test
    void aRedirectIsNotFollowedAnEndlessAnswerIsCutAndAFailedDeliveryCanBeReplayed() {
        var elsewhere = new Receiver();
        var receiver = new Receiver((exchange, attempt) -> {
            exchange.getResponseHeaders().add("Location", elsewhere.url());
            exchange.sendResponseHeaders(attempt <= 3 ? 307 : 200, 0);
            exchange.getResponseBody().write("x".repeat(9_000).getBytes(UTF_8));
            exchange.getResponseBody().flush();
        });
        register(receiver.url());
        api.post(path + "/test").then().statusCode(202);

        String id = settled("failed")
                .body("log.status", contains(307, 307, 307), "log[0].response", equalTo("x".repeat(1_024)))
                .extract()
                .path("deliveries[0].id");
        api.post(path + "/deliveries/" + id + "/replay").then().statusCode(202);

        settled("delivered");
        assertThat(receiver.post(4).body()).isEqualTo(receiver.post(1).body()).contains("webhook.test");
        assertThat(elsewhere.posts()).isEmpty();

        mailyard.servers()
                .postgres()
                .run("update delivery.deliveries set created_at = now() - interval '8 days' where id = ?", id);
        await().pollInterval(Duration.ofSeconds(1))
                .atMost(Duration.ofSeconds(30))
                .until(() -> api.get(path + "/deliveries")
                        .jsonPath()
                        .getList("deliveries")
                        .isEmpty());
    }

    @Test
    void retryAfterIsHeeded() {
        register(new Receiver((exchange, attempt) -> {
                    exchange.getResponseHeaders().add("Retry-After", "3600");
                    exchange.sendResponseHeaders(429, -1);
                })
                .url());
        api.post(path + "/test");

        await().until(() -> api.get(path + "/deliveries").<Integer>path("deliveries[0].attempts") == 1);
        assertThat(Instant.parse(api.get(path + "/deliveries").path("deliveries[0].next_attempt_at")))
                .isAfter(Instant.now().plusSeconds(3_500));
    }

    @Test
    void a410DisablesTheWebhookUntilItIsEnabledAgain() {
        register(new Receiver(410).url());
        api.post(path + "/test");

        settled("failed").body("attempts", equalTo(1));
        api.get(path).then().body("active", equalTo(false), "disabled_reason", containsString("410"));
        api.post(path + "/test").then().statusCode(409);

        api.patch(path, Map.of("active", true)).then().body("active", equalTo(true), "disabled_reason", nullValue());
        api.post(path + "/test");
        settled("delivered");
    }

    @Test
    void aLate410FromTheOldUrlUndoesNeitherAMoveNorAReplay() {
        var held = new CompletableFuture<HttpExchange>();
        register(new Receiver((exchange, attempt) -> held.complete(exchange)).url());
        String id = api.post(path + "/test").path("id");
        HttpExchange slow = held.join();

        api.patch(path, Map.of("url", new Receiver().url())).then().statusCode(200);
        api.post(path + "/deliveries/" + id + "/replay").then().statusCode(202);
        settled("delivered");
        try (slow) {
            slow.sendResponseHeaders(410, -1);
        } catch (IOException timedOut) {
            // On a slow machine the attempt has ended as a time-out, which is a late failure too.
        }

        await().until(() -> api.get(path + "/deliveries")
                        .jsonPath()
                        .getList("deliveries[0].log")
                        .size()
                >= 2);
        settled("delivered");
        api.get(path).then().body("active", equalTo(true));
    }

    @Test
    void aFailureStartsTheFiveDaysAndASuccessEndsThem() {
        register(new Receiver(500, 500, 500).url());
        String failing = "select count(failing_since) from delivery.webhooks where account_id = ?";

        api.post(path + "/test");
        settled("failed");
        await().until(() -> mailyard.servers().postgres().number(failing, account.id()) == 1);

        api.post(path + "/test");
        await().until(() -> mailyard.servers().postgres().number(failing, account.id()) == 0);
    }

    @Test
    void fiveDaysOfTimeOutsDisableIt() {
        register(new Receiver((exchange, attempt) -> {}).url());
        mailyard.servers()
                .postgres()
                .run(
                        "update delivery.webhooks set failing_since = now() - interval '121 hours' where account_id = ?",
                        account.id());
        api.post(path + "/test");

        settled("failed").body("log[0].error", containsString("No answer within"), "log[0].status", nullValue());
        api.get(path).then().body("disabled_reason", containsString("120 hours"));
    }

    @Test
    void afterARotationBothSecretsSignForADay() throws Exception {
        var receiver = new Receiver();
        String old = register(receiver.url());
        String fresh = api.post(path + "/rotate").path("secret");

        api.post(path + "/test");
        assertThat(List.of(receiver.post(1).isSignedWith(old), receiver.post(1).isSignedWith(fresh)))
                .containsExactly(true, true);

        mailyard.servers()
                .postgres()
                .run(
                        "update delivery.webhooks set rotated_at = now() - interval '25 hours' where account_id = ?",
                        account.id());
        api.post(path + "/test");
        assertThat(List.of(receiver.post(2).isSignedWith(old), receiver.post(2).isSignedWith(fresh)))
                .containsExactly(false, true);
    }

    @Test
    void aDeletedWebhookGetsNoRetry() {
        var receiver = new Receiver((exchange, attempt) -> {});
        register(receiver.url());
        api.post(path + "/test");
        receiver.post(1);

        api.delete(path).then().statusCode(204);

        await().during(Duration.ofSeconds(5)).until(() -> receiver.posts().size() == 1);
    }

    @Test
    void aWebhookGetsOnlyItsScopeAndItsEvents() {
        var tagged = new Receiver();
        var neighbour = new Receiver();
        var domains = new Receiver();
        Api key = account.newWorkspaceKey(account.newWorkspace());
        api.make("/v1/webhooks", Map.of("url", tagged.url(), "address", address.replace("@", "+shop@")));
        key.make("/v1/webhooks", Map.of("url", neighbour.url()));
        api.make("/v1/webhooks", Map.of("url", domains.url(), "events", "domain.verified"));

        mailyard.send(address, Mails.titled("For none"));
        mailyard.send(address.replace("@", "+Shop@"), Mails.titled("Tagged"));
        mailyard.send(key.make("/v1/me/mailboxes", Map.of()).get("address"), Mails.titled("Neighbour"));
        String domain = account.newVerifiedDomain();

        assertThat(tagged.post(1).json().getString("data.subject")).isEqualTo("Tagged");
        assertThat(neighbour.post(1).json().getString("data.subject")).isEqualTo("Neighbour");
        assertThat(domains.post(1).json().getString("data.domain")).isEqualTo(domain);
        assertThat(List.of(tagged, neighbour, domains))
                .allMatch(receiver -> receiver.posts().size() == 1);
    }

    @Test
    void aFullAccountCanStillRepeatOrReplaceAWebhook() {
        String url = new Receiver().url();
        Map<String, Object> wish = Map.of("url", url, "event_types", "message.sent", "client_id", "again");
        String first = api.post("/v0/webhooks", wish).path("webhook_id");
        api.patch("/mailboxes/" + address, Map.of("webhook_url", url)).then().statusCode(200);
        mailyard.servers().postgres().run("""
                insert into delivery.webhooks
                select copy.* from delivery.webhooks w, generate_series(1, 998) n, jsonb_populate_record(
                    w, jsonb_build_object('id', md5(w.id::text || n), 'client_id', n)) copy
                where w.id = ?
                """, first);

        api.post("/v1/webhooks", Map.of("url", url))
                .then()
                .statusCode(403)
                .body("message", containsString("MAILYARD_WEBHOOKS_PER_ACCOUNT"));
        api.post("/v0/webhooks", wish).then().body("webhook_id", equalTo(first));
        api.patch("/mailboxes/" + address, Map.of("webhook_url", url + "/new"))
                .then()
                .body("webhook_url", equalTo(url + "/new"));
    }

    /** The name is known only to the tests' DNS server, so the post shows that the checked address was dialled. */
    @Test
    void aNameIsCheckedAtEachAttemptAndKeptForTheHostHeader() {
        var receiver = new Receiver();
        String host = Mails.name() + ".test";
        DnsServer.INSTANCE.publish(host, "A", "127.0.0.1");
        register(receiver.url().replace("127.0.0.1", host));

        api.post(path + "/test");

        assertThat(receiver.post(1).header("host")).startsWith(host + ":");

        // Loopback too, but outside the allowed network.
        DnsServer.INSTANCE.publish(host, "A", "127.0.0.2");
        api.post(path + "/test");
        settled("failed").body("log.error", everyItem(containsString("MAILYARD_WEBHOOKS_ALLOW_NETWORKS")));
        assertThat(receiver.posts()).hasSize(1);
    }

    @Test
    void badInputNamesItsCause() {
        Map.of(
                        "ftp://x.test/",
                        "must read like",
                        "https://user:se/cret@x.test/",
                        "in a password",
                        "https://x.test:0/",
                        "port",
                        "http://unknown.test/",
                        "plain HTTP")
                .forEach((url, cause) -> api.post("/v1/webhooks", Map.of("url", url))
                        .then()
                        .statusCode(400)
                        .body("message", containsString(cause)));
        api.post("/v1/webhooks", Map.of("url", new Receiver().url(), "events", List.of("email.opened")))
                .then()
                .statusCode(400)
                .body("message", containsString("email.received"));
        api.post("/api/mailboxes/" + address + "/webhooks", Map.of("url", "nonsense"))
                .then()
                .statusCode(400);
        api.get("/v1/webhooks").then().body("webhooks", empty());
    }

    private String register(String url) {
        JsonPath made = api.make("/v1/webhooks", Map.of("url", url));
        path = "/v1/webhooks/" + made.get("id");
        return made.get("secret");
    }

    private ValidatableResponse settled(String status) {
        return await().pollInterval(Duration.ofMillis(300))
                .atMost(Duration.ofSeconds(60))
                .until(
                        () -> api.get(path + "/deliveries"),
                        answer -> status.equals(answer.path("deliveries[0].status")))
                .then()
                .rootPath("deliveries[0]");
    }
}
