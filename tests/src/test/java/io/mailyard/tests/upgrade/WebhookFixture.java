package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A webhook of each style, each with a delivered and a pending delivery, and webhooks that have only a log. */
final class WebhookFixture {
    static final String MAILBOX = "hooked@mailyard.test";

    /** The tests' DNS server does not know it, so attempts fail without a connection until a check gives another URL. */
    private static final String PARKED = "https://parked.test/";

    private WebhookFixture() {}

    static void make(DataSetFacts facts) {
        Account account = facts.newAccount();
        facts.newMailbox("hooked");
        makeLogs(facts, account);

        Map<String, Receiver> receivers = new TreeMap<>();
        Function<String, String> urlFor = style ->
                receivers.computeIfAbsent(style, any -> new Receiver(204, 503)).url();
        register(facts, account.newWorkspace(), urlFor);
        facts.mail().receive(MAILBOX, "", "Delivered");
        receivers.forEach((style, receiver) -> facts.section("styles")
                .section(style)
                .put("delivered", receiver.post(1).header("webhook-id")));
        facts.mailyard().send(MAILBOX, SampleAttachments.mailWith("Pending", SampleAttachments.SMALL));
        receivers.forEach((style, receiver) -> facts.section("styles")
                .section(style)
                .put("id", idOf(facts, receiver))
                .put("pending", receiver.post(2).header("webhook-id"))
                .put("pending_body", receiver.post(2).body()));
        await().until(() -> facts.sql("select id from delivery.deliveries where attempts = 0")
                .isEmpty());

        facts.sql("update delivery.webhooks set url = ?", PARKED);
        facts.keepAnswers("/v1/webhooks", "/v0/webhooks", "/api/mailboxes/hooked/webhooks");
    }

    private static void register(DataSetFacts facts, String workspace, Function<String, String> urlFor) {
        Api api = facts.api();
        DataSetFacts styles = facts.section("styles");
        JsonPath own = api.make(
                "/v1/webhooks",
                Map.of("url", urlFor.apply("mailyard"), "events", List.of("email.received", "domain.verified")));
        styles.section("mailyard")
                .put("previous_secret", own.get("secret"))
                .put(
                        "secret",
                        api.post("/v1/webhooks/" + own.get("id") + "/rotate").path("secret"));

        styles.section("mailto_bot")
                .put(
                        "secret",
                        api.make("/api/mailboxes/hooked/webhooks", Map.of("url", urlFor.apply("mailto_bot")))
                                .get("secret"));

        api.patch("/mailboxes/" + MAILBOX, Map.of("webhook_url", urlFor.apply("inkbox")))
                .then()
                .statusCode(200);
        for (String secret : List.of("previous_secret", "secret")) {
            styles.section("inkbox")
                    .put(secret, api.make("/api/v1/signing-keys", Map.of()).get("signing_key"));
        }

        JsonPath focused = api.post(
                        "/v0/webhooks",
                        Map.of(
                                "url", urlFor.apply("agentmail"),
                                "event_types", List.of("message.received"),
                                "pod_ids", List.of(workspace),
                                "client_id", "hook-1"))
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
        api.patch("/v0/webhooks/" + focused.get("webhook_id"), Map.of("add_inbox_ids", List.of(MAILBOX)))
                .then()
                .statusCode(200);
        styles.section("agentmail").put("secret", focused.get("secret"));
    }

    /** A workspace's webhook that worked, and an address's that its receiver disabled. */
    private static void makeLogs(DataSetFacts facts, Account account) {
        Api team = account.newWorkspaceKey(
                facts.api().make("/v1/workspaces", Map.of("name", "Logs")).get("id"));
        String address =
                team.make("/v1/me/mailboxes", Map.of("local_part", "logged")).get("address");
        Receiver talkative = new Receiver((exchange, attempt) -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write("Thanks".getBytes(UTF_8));
            }
        });
        String worked =
                team.make("/v1/webhooks", Map.of("url", talkative.url())).get("id");
        String gone = facts.api()
                .make("/v1/webhooks", Map.of("url", new Receiver(410).url(), "address", address))
                .get("id");
        facts.mail().receive(address, "", "Logged");
        Map.of(worked, "delivered", gone, "failed").forEach((id, status) -> {
            String log = "/v1/webhooks/" + id + "/deliveries";
            await().untilAsserted(() -> facts.api().get(log).then().body("deliveries.status", contains(status)));
            facts.keepAnswers(log);
        });
        facts.put("logged", worked).put("logged_body", talkative.post(1).body());
    }

    private static String idOf(DataSetFacts facts, Receiver receiver) {
        return facts.sql("select id from delivery.webhooks where url = ?", receiver.url())
                .get(0);
    }

    static void check(DataSetFacts facts) throws Exception {
        Map<DataSetFacts, Receiver> receivers = new LinkedHashMap<>();
        facts.section("styles").sections().forEach(style -> receivers.put(style, redirect(facts, style.text("id"))));
        for (var entry : receivers.entrySet()) {
            checkStyle(facts, entry.getKey(), entry.getValue());
        }
        awaitPost(receivers.get(facts.section("styles").section("mailyard")), facts.text("domain_in_outbox"));

        String log = "/v1/webhooks/" + facts.text("logged") + "/deliveries";
        Receiver again = redirect(facts, facts.text("logged"));
        facts.api()
                .post(log + "/" + facts.api().get(log).path("deliveries[0].id") + "/replay")
                .then()
                .statusCode(202);
        assertThat(again.post(1).body()).isEqualTo(facts.text("logged_body"));
    }

    private static void checkStyle(DataSetFacts facts, DataSetFacts style, Receiver receiver) throws Exception {
        Receiver.Post pending = awaitPost(receiver, style.text("pending_body"));
        assertThat(pending.header("webhook-id")).isEqualTo(style.text("pending"));
        for (Receiver.Post post : List.of(pending, awaitPost(receiver, facts.text("event_in_kafka")))) {
            assertThat(post.isSignedWith(style.text("secret"))).isTrue();
            if (style.json().has("previous_secret")) {
                assertThat(post.isSignedWith(style.text("previous_secret"))).isTrue();
            }
        }
        assertThat(receiver.posts())
                .extracting(post -> post.header("webhook-id"))
                .doesNotContain(style.text("delivered"));
    }

    private static Receiver redirect(DataSetFacts facts, String webhook) {
        Receiver receiver = new Receiver();
        facts.api()
                .patch("/v1/webhooks/" + webhook, Map.of("url", receiver.url()))
                .then()
                .statusCode(200);
        return receiver;
    }

    private static Receiver.Post awaitPost(Receiver receiver, String text) {
        return await("a post with " + text)
                .atMost(Duration.ofSeconds(60))
                .until(
                        () -> receiver.posts().stream()
                                .filter(post -> post.body().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}
