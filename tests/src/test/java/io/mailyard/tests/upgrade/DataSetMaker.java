package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.restassured.path.json.JsonPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Makes the data set of a release, for {@link UpgradeIT}. It is a tool, and runs only when it is named. */
@EnabledIfSystemProperty(named = "release", matches = ".+")
class DataSetMaker {
    static final String MAILBOX = "keeper@mailyard.test";
    static final byte[] FILE = "A line that is repeated until its mail needs a blob.\n"
            .repeat(6_000)
            .getBytes(UTF_8);

    final Mailyard mailyard = Installations.separate("data-set", Map.of("MAILYARD_KAFKA_PARTITIONS", "1"));
    final ObjectNode facts = new ObjectMapper().createObjectNode();

    @Test
    void make() throws Exception {
        Account account = mailyard.start().account("unlimited");
        Api api = account.newUserToken();
        facts.put("login", account.email()).put("token", api.token());
        fill(account, api);
        record(api);
        mailyard.servers().kafka().keepForever(Kafka.ACCEPTED);

        // Storing stands still, so these two are still in Kafka when all stops.
        var writer = mailyard.servers().postgres().connect();
        writer.setAutoCommit(false);
        writer.createStatement().execute("select * from mailbox.clocks order by stripe for update");
        mailyard.send(MAILBOX, Mails.titled("In Kafka"));
        mailyard.send(MAILBOX, Mails.withFile(FILE));
        mailyard.stop();

        Path folder = Files.createDirectories(UpgradeIT.SETS.resolve(System.getProperty("release")));
        Files.writeString(folder.resolve("facts.json"), facts.toPrettyString() + "\n");
        var packed = Programs.run(
                "tar",
                "-C",
                mailyard.data().toString(),
                "-I",
                "xz -9",
                "--owner=0",
                "--group=0",
                "--numeric-owner",
                "--exclude=postmaster.opts",
                "-cf",
                folder.resolve("data.tar.xz").toString(),
                "secrets.properties",
                "postgres",
                "kafka",
                "blobs");
        assertThat(packed.status()).as(packed.output()).isZero();
    }

    private void fill(Account account, Api api) {
        account.verify("kept.test");
        JsonPath inbox = api.make("/v1/inboxes", Map.of("username", "keeper", "displayName", "Käthe"));
        facts.put("mail_password", inbox.getString("imapPassword"));
        api.make("/v1/me/mailboxes/keeper/rules", Map.of("action", "block", "match", "spam.test"));
        api.make("/api/v1/identities", Map.of("agent_handle", "keeper"));
        mailyard.send(MAILBOX, Mails.from("x@spam.test", "Blocked"));
        mailyard.send(
                MAILBOX,
                "Message-ID: <1@shop.test>\r\n" + Mails.from("shop@temp.mailyard.test", "Your code is 482913"));
        mailyard.send(MAILBOX, Mails.withFile(FILE));
        api.follow(MAILBOX, 2);
        api.patch("/v1/email/" + api.firstId(MAILBOX), Map.of("read", true));
        api.post("/v1/email/" + api.firstId(MAILBOX) + "/reply", Map.of("text", "Grüße"))
                .then()
                .statusCode(202);
        facts.put("imap", UpgradeIT.imapView(mailyard, inbox.getString("imapPassword")));
        JsonPath webhook =
                api.make("/v1/webhooks", Map.of("url", "http://127.0.0.1:9/", "events", List.of("domain.verified")));
        facts.put("webhook", webhook.getString("id")).put("webhook_secret", webhook.getString("secret"));
    }

    private void record(Api api) {
        List<String> paths = new ArrayList<>(List.of(
                "/v1/me/mailboxes",
                "/v1/me/mailboxes/keeper/rules",
                "/v1/domains",
                "/v1/webhooks",
                "/v1/workspaces",
                "/api/v1/identities",
                "/v1/me/search?q=482913",
                "/v1/inbox/" + MAILBOX + "?limit=2"));
        for (String list : List.of("/emails", "/emails?blocked=true")) {
            for (JsonNode email : api.read("/v1/inbox/" + MAILBOX + list).get("emails")) {
                if (!email.get("has_attachments").asBoolean()) {
                    paths.add("/v1/email/" + email.get("id").asText());
                }
            }
        }
        paths.add("/v1/threads/" + api.firstId(MAILBOX));
        ObjectNode answers = facts.putObject("answers");
        paths.forEach(path -> answers.set(path, api.read(path)));
    }
}
