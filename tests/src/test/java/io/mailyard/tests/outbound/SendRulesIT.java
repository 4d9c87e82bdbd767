package io.mailyard.tests.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.mcp.Mcp;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.submission.Client;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of sending, in every mode, with every kind of key, to each kind of recipient. The relay shows what really left. */
@OnReplicas
class SendRulesIT {
    enum Key {
        USER,
        WORKSPACE,
        MAILBOX,
        DRAFT_ONLY,
        READ_ONLY
    }

    enum Outcome {
        LEAVES,
        HELD,
        REFUSED
    }

    /** What a way can do with mail that needs approval. */
    enum Power {
        HOLDS,
        APPROVES_OR_HOLDS,
        APPROVES,
        NEITHER
    }

    interface Attempt {
        Outcome send(Api key, Map<String, Object> mail) throws Exception;
    }

    record Way(String name, Power power, Attempt attempt) {}

    static final String FRIEND = "friend@allowed.test";

    static OutsideServer relay;
    static Mailyard mailyard;

    final Account account = mailyard.account("unlimited");
    final Api owner = account.newUserToken();
    final String address = owner.make("/v1/me/mailboxes", Map.of()).get("address");
    final String mailbox = "/v1/me/mailboxes/" + address;

    @BeforeAll
    static void start() throws IOException {
        relay = new OutsideServer("127.0.0.1", false);
        mailyard = Installations.separate(
                "send-rules",
                Map.of(
                        "MAILYARD_OUTBOUND",
                        "smtp://127.0.0.1:" + relay.port(),
                        "MAILYARD_SEND_THREAD_LIMIT",
                        "1000",
                        "MAILYARD_DRAFTS_PER_MAILBOX",
                        "1000"));
        mailyard.start();
    }

    @AfterAll
    static void stop() {
        mailyard.stop();
        relay.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"open", "allowlist", "approval"})
    void theRelaySeesOnlyWhatItShould(String mode) throws Exception {
        owner.patch(mailbox, Map.of("send_mode", mode)).then().statusCode(200).body("send_mode", equalTo(mode));
        owner.make(mailbox + "/rules", Map.of("action", "allow", "match", "allowed.test", "direction", "out"));
        owner.make(mailbox + "/rules", Map.of("action", "block", "match", "blocked.test", "direction", "out"));
        // An incoming rule has no say.
        owner.make(mailbox + "/rules", Map.of("action", "allow", "match", "unlisted.test"));
        mailyard.send(address, Mails.from(FRIEND, "Question"));
        List<Way> ways = ways(owner.firstId(address));
        Set<String> expected = new HashSet<>();
        int count = 0;

        for (Key kind : Key.values()) {
            Api key = key(kind);
            for (Way way : ways) {
                boolean canLogIn = !way.name().equals("submission") || kind.compareTo(Key.MAILBOX) >= 0;
                for (String domain :
                        canLogIn ? List.of("allowed.test", "unlisted.test", "blocked.test") : List.<String>of()) {
                    String recipient = mode + "-" + count + "@" + domain;
                    Map<String, Object> mail = new HashMap<>(Map.of("to", List.of(FRIEND), "text", "Hi"));
                    mail.put(List.of("to", "cc", "bcc").get((count + count / 3) % 3), List.of(FRIEND, recipient));
                    count++;

                    Outcome outcome = way.attempt().send(key, mail);

                    assertThat(outcome)
                            .as("%s with %s: %s", way.name(), kind, mail)
                            .isEqualTo(expected(mode, kind, way.power(), domain));
                    if (outcome == Outcome.LEAVES) {
                        expected.add(recipient);
                    }
                }
            }
        }

        expected.forEach(relay::awaitMailTo);
        assertThat(relay.asked)
                .filteredOn(recipient -> recipient.startsWith(mode + "-"))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void mailInsideAWorkspaceObeysTheRulesToo() {
        String colleague = owner.make("/v1/me/mailboxes", Map.of()).get("address");
        owner.patch(mailbox, Map.of("send_mode", "approval"));

        owner.post(
                        "/api/mailboxes/" + address + "/messages",
                        Map.of("to", List.of(colleague), "subject", "Hi", "text", "Hi"))
                .then()
                .statusCode(403)
                .body(containsString(colleague));
    }

    @Test
    void scheduledMailGoesOnceThoughTheServerIsKilledWhileItGoes() {
        List<String> recipients = IntStream.range(0, 45)
                .mapToObj(number -> "late-" + number + "@allowed.test")
                .toList();
        Mailyard own =
                Installations.separate("scheduled", Map.of("MAILYARD_OUTBOUND", "smtp://127.0.0.1:" + relay.port()));
        try {
            Api api = own.start().operator();
            String sender = api.make("/v1/me/mailboxes", Map.of()).get("address");
            String time = Instant.now().plusSeconds(6).toString();
            recipients.forEach(to -> api.post(
                            "/v1/inbox/" + sender + "/send",
                            Map.of("to", to, "subject", to, "text", "Hi", "send_at", time))
                    .then()
                    .statusCode(202));
            await().pollInterval(Duration.ofMillis(10)).until(() -> api.total(sender) > 0);

            own.killEverything();
            Api restarted = own.start().operator();

            recipients.forEach(relay::awaitMailTo);
            restarted.awaitTotal(sender, recipients.size());
            assertThat(restarted.get("/v1/me/drafts").jsonPath().getList("drafts"))
                    .isEmpty();
        } finally {
            own.stop();
        }
    }

    private static Outcome expected(String mode, Key key, Power power, String domain) {
        if (key == Key.DRAFT_ONLY || key == Key.READ_ONLY || domain.equals("blocked.test")) {
            return Outcome.REFUSED;
        }
        if (mode.equals("open") || domain.equals("allowed.test")) {
            return Outcome.LEAVES;
        }
        if (mode.equals("allowlist") || power == Power.NEITHER) {
            return Outcome.REFUSED;
        }
        if (power != Power.HOLDS && key != Key.MAILBOX) {
            return Outcome.LEAVES;
        }
        return power == Power.APPROVES ? Outcome.REFUSED : Outcome.HELD;
    }

    private List<Way> ways(String email) {
        String inbox = "/v0/inboxes/" + address;
        String message = inbox + "/messages/%3C" + email + "@mailyard.invalid%3E";
        Map<String, Object> titled = Map.of("subject", "Hi");
        String id = owner.get(mailbox).path("id");
        String myAgent = "/v1/inboxes/" + id;
        String inkbox = "/mailboxes/" + address + "/messages";
        return List.of(
                new Way("send", Power.HOLDS, (key, mail) -> post(key, "/v1/inbox/" + address + "/send", mail, titled)),
                new Way(
                        "reply",
                        Power.HOLDS,
                        (key, mail) -> post(key, "/v1/email/" + email + "/reply", mail, Map.of())),
                new Way(
                        "forward",
                        Power.HOLDS,
                        (key, mail) -> post(key, "/v1/email/" + email + "/forward", mail, Map.of())),
                new Way(
                        "scheduled",
                        Power.HOLDS,
                        (key, mail) -> post(key, "/v1/email/" + email + "/reply", mail, now())),
                new Way(
                        "draft",
                        Power.APPROVES_OR_HOLDS,
                        (key, mail) -> post(key, "/v1/drafts/" + draft(mail) + "/send", Map.of(), Map.of())),
                new Way(
                        "scheduled draft",
                        Power.APPROVES_OR_HOLDS,
                        (key, mail) -> post(key, "/v1/drafts/" + draft(mail) + "/send", Map.of(), now())),
                new Way(
                        "send_email",
                        Power.HOLDS,
                        (key, mail) -> tool(key, "send_email", mail, Map.of("from", address, "subject", "Hi"))),
                new Way("the tool reply", Power.HOLDS, (key, mail) -> tool(key, "reply", mail, Map.of("id", email))),
                new Way(
                        "the tool forward",
                        Power.HOLDS,
                        (key, mail) -> tool(key, "forward", mail, Map.of("id", email))),
                new Way(
                        "send_draft",
                        Power.APPROVES_OR_HOLDS,
                        (key, mail) -> tool(key, "send_draft", Map.of(), Map.of("id", draft(mail)))),
                new Way(
                        "AgentMail's send",
                        Power.NEITHER,
                        (key, mail) -> post(key, inbox + "/messages/send", mail, titled)),
                new Way(
                        "AgentMail's reply",
                        Power.NEITHER,
                        (key, mail) -> post(key, message + "/reply", mail, Map.of())),
                new Way(
                        "AgentMail's forward",
                        Power.NEITHER,
                        (key, mail) -> post(key, message + "/forward", mail, Map.of())),
                new Way(
                        "AgentMail's draft",
                        Power.APPROVES,
                        (key, mail) -> post(key, inbox + "/drafts/" + draft(mail) + "/send", Map.of(), Map.of())),
                new Way(
                        "Inkbox's send",
                        Power.NEITHER,
                        (key, mail) -> post(key, inkbox, Map.of("recipients", recipientsOf(mail)), titled)),
                new Way(
                        "Inkbox's forward",
                        Power.NEITHER,
                        (key, mail) -> post(
                                key,
                                inkbox + "/" + email + "/forward",
                                Map.of("recipients", recipientsOf(mail)),
                                titled)),
                new Way(
                        "Inkbox's reply-all",
                        Power.NEITHER,
                        (key, mail) -> post(key, inkbox + "/" + received(mail) + "/reply-all", Map.of(), titled)),
                new Way(
                        "MyAgentMail's send",
                        Power.NEITHER,
                        (key, mail) -> post(key, myAgent + "/send", recipientsOf(mail), titled)),
                new Way(
                        "MyAgentMail's reply",
                        Power.NEITHER,
                        (key, mail) ->
                                post(key, myAgent + "/reply/" + email, recipientsOf(mail), Map.of("plainBody", "Hi"))),
                new Way(
                        "MyAgentMail's forward",
                        Power.NEITHER,
                        (key, mail) -> post(key, myAgent + "/forward/" + email, recipientsOf(mail), titled)),
                new Way(
                        "MyAgentMail's draft",
                        Power.APPROVES,
                        (key, mail) -> post(key, myAgent + "/drafts/" + draft(mail) + "/send", Map.of(), Map.of())),
                new Way(
                        "MoMail's send",
                        Power.HOLDS,
                        (key, mail) ->
                                post(key, "/v1/api/emails/send", mail, Map.of("mailbox_id", id, "subject", "Hi"))),
                new Way(
                        "MoMail's reply",
                        Power.HOLDS,
                        (key, mail) -> post(key, "/v1/api/emails/" + email + "/reply", mail, Map.of())),
                new Way(
                        "AgentMail's scheduled draft",
                        Power.NEITHER,
                        (key, mail) -> post(key, inbox + "/drafts", mail, now())),
                new Way("submission", Power.NEITHER, this::submit));
    }

    private Api key(Key kind) {
        return switch (kind) {
            case USER -> owner;
            case WORKSPACE -> account.newWorkspaceKey(owner.get(mailbox).path("workspace_id"));
            case MAILBOX, DRAFT_ONLY, READ_ONLY ->
                owner.with(owner.make(
                                mailbox + "/keys",
                                Map.of("draft_only", kind == Key.DRAFT_ONLY, "read_only", kind == Key.READ_ONLY))
                        .get("token"));
        };
    }

    private String draft(Map<String, Object> mail) {
        return owner.make("/v1/inbox/" + address + "/drafts", mail).get("id");
    }

    /** The id of a mail that has come to the mailbox, with these recipients in copy. */
    private String received(Map<String, Object> mail) {
        String all = recipientsOf(mail).values().stream()
                .flatMap(list -> ((List<?>) list).stream())
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        String subject = Mails.name();
        mailyard.send(address, "Cc: " + all + "\r\n" + Mails.from(FRIEND, subject));
        return await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .until(
                        () -> owner.get("/v1/inbox/" + address + "?subject=" + subject),
                        answer -> answer.statusCode() == 200)
                .path("emails[0].id");
    }

    private static Map<String, Object> recipientsOf(Map<String, Object> mail) {
        Map<String, Object> recipients = new HashMap<>(mail);
        recipients.remove("text");
        return recipients;
    }

    private static Map<String, Object> now() {
        return Map.of("send_at", Instant.now().toString());
    }

    private static Outcome post(Api key, String path, Map<String, Object> mail, Map<String, Object> more) {
        HttpResponse<String> answer = key.send("POST", path, merged(mail, more));
        assertThat(answer.statusCode()).as(answer.body()).isIn(200, 201, 202, 403);
        return answer.statusCode() == 403 ? Outcome.REFUSED : outcomeOf(answer.body());
    }

    private static Outcome tool(Api key, String tool, Map<String, Object> mail, Map<String, Object> more) {
        JsonPath answer =
                key.post("/mcp", Mcp.request(tool, merged(mail, more))).jsonPath();
        String text = answer.getString("result.content[0].text");
        if (!answer.getBoolean("result.isError")) {
            return outcomeOf(text);
        }
        assertThat(JsonPath.from(text).getString("error")).isIn("forbidden", "recipient_not_allowed");
        return Outcome.REFUSED;
    }

    private static Outcome outcomeOf(String answer) {
        return "held".equals(JsonPath.from(answer).getString("status")) ? Outcome.HELD : Outcome.LEAVES;
    }

    private Outcome submit(Api key, Map<String, Object> mail) throws Exception {
        try (var client = new Client(mailyard.state().required("submission").asInt(), "127.0.0.1")) {
            assertThat(client.logIn(address, key.token())).startsWith("235");
            String reply = client.ask("MAIL FROM:<" + address + ">");
            if (reply.startsWith("250")) {
                for (Object recipients : mail.values()) {
                    for (Object recipient : recipients instanceof List<?> list ? list : List.of()) {
                        assertThat(client.ask("RCPT TO:<" + recipient + ">")).startsWith("250");
                    }
                }
                client.ask("DATA");
                reply = client.ask("From: " + address + "\r\nTo: " + FRIEND + "\r\n\r\nHi\r\n.");
            }
            assertThat(reply).matches("(250|550 5.7.1) .*");
            return reply.startsWith("250") ? Outcome.LEAVES : Outcome.REFUSED;
        }
    }

    private static Map<String, Object> merged(Map<String, Object> some, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(some);
        all.putAll(more);
        return all;
    }
}
