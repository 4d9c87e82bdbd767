package io.mailyard.tests.outbound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.mailyard.proto.mail.OutboundMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.AgentMailEvents;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two installations and a stranger's server, on one port of three loopback addresses. Only Linux has that many. */
@OnReplicas
@EnabledOnOs(OS.LINUX)
class MxIT {
    static final String OUTBOUND = "mailyard.mail.outbound.v1";
    static final DnsServer DNS = DnsServer.INSTANCE;

    static OutsideServer outside;
    static Mailyard north;
    static Mailyard south;

    final Agent agent = Agent.on(north);
    final String domain = newOutsideDomain();

    @BeforeAll
    static void start() throws IOException {
        outside = new OutsideServer("127.0.0.13", false);
        DNS.publish("mx.outside.test", "A", "127.0.0.13");
        north = start("north", "127.0.0.11");
        south = start("south", "127.0.0.12");
    }

    @AfterAll
    static void stop() {
        outside.close();
        Stream.of(north, south).filter(Objects::nonNull).forEach(Mailyard::stop);
    }

    @Test
    void twoInstallationsHoldAThreadedConversation() {
        var other = Agent.on(south);

        String first = agent.send(other.address());
        JsonPath question = other.received(1);
        other.post("/v1/email/" + question.get("id") + "/reply", Map.of("text", "Yes?"));
        JsonPath answer = agent.received(1);
        agent.post("/v1/email/" + answer.get("id") + "/reply", Map.of("text", "Thanks."));

        assertThat(question.getString("text_body")).isEqualTo("Grüße\n.\n");
        assertThat(answer.getString("thread_id"))
                .isEqualTo(agent.awaitStatuses(first, "delivered").get("thread_id"));
        assertThat(other.received(2).getString("thread_id")).isEqualTo(question.get("thread_id"));
        for (JsonPath email : List.of(question, answer)) {
            assertThat(email.getMap("auth")).containsEntry("dkim", "pass").containsEntry("dmarc", "pass");
        }
        assertThat(new String(other.api().download("/v1/email/" + question.get("id") + "/raw"), UTF_8))
                .contains("from mx.north.test", "ESMTPS");
    }

    @Test
    void aRecipientTooManyIsTriedAgain() {
        String id = agent.send("bob@" + domain, "surplus@" + domain);

        assertThat(agent.awaitStatuses(id, "delivered", "delivered").getList("recipients.attempts"))
                .containsExactly(1, 2);
    }

    @Test
    void eachRecipientHasItsOwnFateAndItsOwnWebhook() {
        var receiver = new Receiver();
        List<String> events = List.of("email.sent", "email.delivered", "email.bounced");
        agent.api().make("/v1/webhooks", Map.of("url", receiver.url(), "events", events));

        String id = agent.send("ann@" + domain, "grey@" + domain, "gone@" + domain);

        JsonPath sent = agent.awaitStatuses(id, "delivered", "delivered", "bounced");
        assertThat(sent.getList("recipients.attempts")).containsExactly(1, 2, 1);
        assertThat(sent.getString("recipients[2].detail")).isEqualTo("550 5.1.1 No such user");
        assertThat(outside.mailsTo("ann@" + domain)).hasSize(1);
        JsonPath bounce = agent.received(1);
        assertThat(bounce.getString("thread_id")).isEqualTo(sent.get("thread_id"));
        assertThat(bounce.getString("text_body"))
                .contains("gone@" + domain, "No such user")
                .doesNotContain("grey@");
        receiver.post(4);
        assertThat(receiver.posts())
                .extracting(post -> post.json().getString("type"))
                .containsExactlyInAnyOrder("email.sent", "email.delivered", "email.delivered", "email.bounced");
    }

    @Test
    void theLogAloneExplainsABounceAndADelay() {
        String id = agent.send("gone@" + domain, "grey@" + domain);

        List<JsonNode> entries = agent.api().entries("/v1/me/mail-log?transaction_id=" + id, 5);

        assertThat(entries)
                .extracting(entry -> entry.get("address").asText().replace(domain, "") + " "
                        + entry.get("outcome").asText())
                .containsExactlyInAnyOrder(
                        "gone@ sent", "gone@ bounced", "grey@ sent", "grey@ deferred", "grey@ delivered");
        JsonNode bounce = agent.api()
                .entries("/v1/me/mail-log?outcome=bounced&address=gone@" + domain, 1)
                .get(0);
        assertThat(bounce.get("detail").asText()).isEqualTo("550 5.1.1 No such user");
        assertThat(bounce.get("message_id").asText()).isEqualTo(agent.email(id).get("message_id"));
    }

    @Test
    void aResetLinkIsMailedOnlyOutwardsAndThriceAnHourAndTheAnswerTellsNothing() {
        String owner = "owner@" + domain;
        String disposable = Mails.address();
        for (String email : List.of(owner, disposable, agent.address())) {
            north.operator().make("/v1/admin/accounts", Map.of("email", email, "password", Account.PASSWORD));
        }
        List<String> asked = List.of(disposable, agent.address(), "nobody@" + domain, owner, owner, owner, owner);
        Set<String> answers = ConcurrentHashMap.newKeySet();

        assertThat(Crowd.statuses(asked.size(), i -> {
                    var answer = north.as(null).send("POST", "/v1/auth/forgot", Map.of("email", asked.get(i)));
                    answers.add(answer.body());
                    return answer;
                }))
                .isEqualTo(Map.of(202, 7L));

        assertThat(answers).hasSize(1);
        assertThat(north.servers()
                        .postgres()
                        .run("select email from auth.reset_links join auth.accounts on id = account_id"))
                .containsExactly(owner, owner, owner);
        String mail = outside.awaitMailTo(owner).text().replace("=\r\n", "").replace("=2E", ".");
        assertThat(mail).contains("DKIM-Signature", "https://mail.north.test/#/reset/");
        String code = mail.replaceAll("(?s).*/#/reset/(\\w+).*", "$1");
        north.as(null)
                .post("/v1/auth/reset", Map.of("code", code, "new_password", "a new one"))
                .then()
                .statusCode(200);
    }

    @Test
    void anExportImportedByAnotherInstallationGivesTheSameRawMails() {
        agent.send("gone@" + domain);
        agent.received(1);
        var other = Agent.on(south);

        other.api()
                .upload(
                        "/v1/inbox/" + other.address() + "/import",
                        agent.api().download("/v1/inbox/" + agent.address() + "/export"));

        assertThat(other.api().rawMails(other.address()))
                .hasSize(2)
                .isEqualTo(agent.api().rawMails(agent.address()));
    }

    @Test
    void aBounceIsAnEventThatAgentMailsSdkCanRead() {
        var events = new AgentMailEvents(agent.api(), "message.bounced");

        agent.send("gone@" + domain);

        JsonNode recipient = events.first().at("/bounce/recipients/0");
        assertThat(recipient.get("address").asText()).isEqualTo("gone@" + domain);
        assertThat(recipient.get("status").asText()).isEqualTo("550 5.1.1 No such user");
    }

    @Test
    void temporaryFailuresBounceWhenTheTimeIsUp() {
        String silent = Mails.name() + ".test";
        DNS.silence(silent);

        String id = agent.send("full@" + domain, "ann@" + silent);

        agent.awaitStatuses(id, "deferred", "deferred");
        assertThat(agent.awaitStatuses(id, "bounced", "bounced").getString("recipients.detail"))
                .containsSubsequence("Given up", "451 4.2.0 Try later", "Given up", "DNS gave no answer");
        assertThat(agent.received(2).getString("text_body")).contains("Given up");
    }

    @Test
    void dnsDecidesWhereMailGoesAndTheGuardWhereItMayNot() {
        DNS.publish("bare." + domain, "A", "127.0.0.13");
        DNS.publish("null." + domain, "MX", "0 .");
        DNS.publish("barred." + domain, "A", "127.0.0.99");

        String id = agent.send("a@bare." + domain, "a@null." + domain, "a@missing." + domain, "a@barred." + domain);

        assertThat(agent.awaitStatuses(id, "delivered", "bounced", "bounced", "bounced")
                        .getString("recipients.detail"))
                .containsSubsequence("250", "null MX", "does not exist", "not a public address");
    }

    @Test
    void aSlowDomainHoldsUpNoOther() {
        String quick = "ann@" + newOutsideDomain();
        IntStream.range(0, 18).forEach(i -> agent.send("slow@" + domain));

        agent.awaitStatuses(agent.send(quick), "delivered");

        assertThat(outside.mailsTo("slow@" + domain)).isEmpty();
        outside.release();
        await().atMost(Duration.ofSeconds(60))
                .until(() -> outside.mailsTo("slow@" + domain).size() == 18);
    }

    @Test
    void aLargeMailArrivesUnchangedItsBlobGoesAndAReplaySendsNothing() throws Exception {
        String to = "ann@" + domain;
        var file = Map.of("filename", "a.bin", "data", Base64.getEncoder().encodeToString(Mails.noise(9 << 20)));
        String id = agent.post(
                "/v1/inbox/" + agent.address() + "/send",
                Map.of("to", List.of(to), "subject", "Large", "attachments", List.of(file)));

        agent.awaitStatuses(id, "delivered");
        String stored = new String(agent.api().download("/v1/email/" + id + "/raw"), ISO_8859_1);
        assertThat(outside.awaitMailTo(to).text().endsWith("\r\n" + stored)).isTrue();
        OutboundMail record = firstRecord();
        await().atMost(Duration.ofSeconds(60))
                .until(() -> !Files.exists(north.blobOf(record.getRaw().getBlobKey())));

        queue(record);

        agent.awaitStatuses(agent.send("next@" + domain), "delivered");
        assertThat(parcels()).isZero();
        assertThat(outside.mailsTo(to)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r\nText\r\n   ", "\r\nText\r\n   \r\n\r\n", "\nBare\n.\rends é\r"})
    void mailauthPassesTheSignatureOnWhatArrived(String rest, @TempDir Path folder) throws Exception {
        agent.awaitStatuses(agent.send("api@" + domain), "delivered");
        String raw = "From: " + agent.address() + "\r\nSubject:  Two\r\n\tlines \r\n" + rest;

        queue(another("raw@" + domain)
                .setRaw(Raw.newBuilder().setInline(ByteString.copyFromUtf8(raw)))
                .build());

        for (String name : List.of("api@", "raw@")) {
            Path file = Files.writeString(
                    folder.resolve(name), outside.awaitMailTo(name + domain).text(), ISO_8859_1);
            assertThat(Programs.run(Programs.node("verify-dkim.js", file.toString(), DNS.address()))
                            .output())
                    .isEqualToIgnoringWhitespace("pass north.test");
        }
    }

    @Test
    void mailFromADomainThatIsNotTheAccountsBounces() throws Exception {
        agent.awaitStatuses(agent.send("first@" + domain), "delivered");

        queue(another("ann@" + domain).setEnvelopeFrom("me@lost.test").build());

        assertThat(agent.received(1).getString("text_body")).contains("lost.test is no longer");
        assertThat(outside.asked).doesNotContain("ann@" + domain);
    }

    @Test
    void aDeletedAccountsMailIsDroppedEvenIfItComesLate() throws Exception {
        agent.awaitStatuses(agent.send("full@" + domain), "deferred");

        north.operator()
                .delete("/v1/admin/accounts/" + agent.account().id())
                .then()
                .statusCode(204);

        await().atMost(Duration.ofSeconds(10)).until(() -> parcels() == 0);
        queue(another("late@" + domain).build());
        var other = Agent.on(north);
        other.awaitStatuses(other.send("ann@" + domain), "delivered");
        assertThat(parcels()).isZero();
        assertThat(outside.asked).doesNotContain("late@" + domain);
    }

    private long parcels() {
        return north.servers()
                .postgres()
                .number(
                        "select count(*) from delivery.parcels join delivery.outbound_mails m on m.id = mail_id where account_id = ?",
                        agent.account().id());
    }

    private OutboundMail firstRecord() throws IOException {
        return OutboundMail.parseFrom(north.servers()
                .kafka()
                .read(OUTBOUND, agent.account().id())
                .get(0)
                .value());
    }

    private OutboundMail.Builder another(String recipient) throws IOException {
        return firstRecord().toBuilder()
                .setEmailId(UUID.randomUUID().toString())
                .clearRecipients()
                .addRecipients(recipient);
    }

    private void queue(OutboundMail mail) throws Exception {
        north.servers().kafka().write(OUTBOUND, agent.account().id(), mail.toByteArray());
    }

    /** Nothing listens on its first MX. */
    private static String newOutsideDomain() {
        String name = Mails.name() + ".test";
        DNS.publish(name, "MX", "20 mx.outside.test.");
        DNS.publish(name, "MX", "10 down." + name + ".");
        DNS.publish("down." + name, "A", "127.0.0.14");
        return name;
    }

    private static Mailyard start(String name, String address) {
        String port = Integer.toString(outside.port());
        var settings = Map.of(
                "MAILYARD_HOSTNAME",
                "mx." + name + ".test",
                "MAILYARD_DOMAINS_SHARED",
                name + ".test",
                "MAILYARD_SMTP_TRUSTED_NETWORKS",
                "none",
                "MAILYARD_WEBHOOKS_ALLOW_NETWORKS",
                "127.0.0.0/28",
                "MAILYARD_OUTBOUND",
                "mx",
                "MAILYARD_PUBLIC_URL",
                "https://mail." + name + ".test",
                "MAILYARD_OUTBOUND_MX_PORT",
                port,
                "MAILYARD_OUTBOUND_RETRIES",
                "2s",
                "MAILYARD_OUTBOUND_RETRY_FOR",
                "30s");
        var mailyard = Installations.separate(name, settings, "--bind", address, "--smtp", port)
                .start();
        DNS.publish(name + ".test", "MX", "10 mx." + name + ".test.");
        DNS.publish("mx." + name + ".test", "A", address);
        Account.publish(mailyard.operator().get("/v1/admin/domains").jsonPath().setRootPath("domains[0]"));
        return mailyard;
    }
}
