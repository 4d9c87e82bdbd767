package io.mailyard.tests.logs;

import static io.mailyard.tests.logs.MailLogIT.fields;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AuditLogIT {
    static final String LOG = "/v1/me/audit-log";

    final Mailyard mailyard = Installations.standalone();
    final Account owner = mailyard.account("unlimited");
    final Api api = owner.session();

    @Test
    void itSaysWhoDeletedAMailboxAndFromWhere() {
        var made = api.make("/v1/tokens", Map.of("name", "Deploy job"));
        Api token = new Api(mailyard.url(), made.get("token"), "2001:db8::7");
        var mailbox = api.make("/v1/me/mailboxes", Map.of());

        token.delete("/v0/inboxes/" + mailbox.get("address"));

        JsonNode entry = api.entries(LOG + "?action=mailbox.deleted", 1).get(0);
        assertThat(entry.get("target").asText()).isEqualTo(mailbox.get("address"));
        assertThat(entry.get("client_ip").asText()).isEqualTo("2001:db8::7");
        assertThat(entry.get("actor")).isEqualTo(Api.json("""
                {"type": "user", "account_id": "%s", "token_id": "%s", "token_name": "Deploy job", "operator": false}""".formatted(owner.id(), made.get("id"))));
        assertThat(mailyard.account("free").session().entries(LOG + "?target=" + mailbox.get("address"), 0))
                .isEmpty();
    }

    @Test
    void everyKindOfChangeIsThereOnceAndNoSecretIs() {
        var token = api.make("/v1/tokens", Map.of());
        api.delete("/v1/tokens/" + token.get("id"));
        String link = api.make("/v1/auth/links", Map.of()).get("url");
        owner.newWorkspace();
        api.make("/api/v1/identities", Map.of("agent_handle", "scout"));
        api.patch("/api/v1/identities/scout", Map.of("agent_handle", "guide"));
        api.delete("/api/v1/identities/guide");
        String mailbox =
                "/v1/me/mailboxes/" + api.make("/v1/me/mailboxes", Map.of()).get("address");
        api.patch(mailbox, Map.of("status", "paused"));
        String rule = mailbox + "/rules/"
                + api.make(mailbox + "/rules", Map.of("action", "block", "match", "spam.test"))
                        .get("id");
        api.post(mailbox + "/rules", Map.of("action", "block", "match", "spam.test"))
                .then()
                .statusCode(409);
        api.patch(rule, Map.of("action", "allow"));
        api.delete(rule);
        api.delete("/v1/domains/" + owner.verify(Mails.name() + ".test"));
        var hook = api.make("/v1/webhooks", Map.of("url", "http://127.0.0.1:9/private-path"));
        String rotated = api.post("/v1/webhooks/" + hook.get("id") + "/rotate").path("secret");
        api.patch("/v1/webhooks/" + hook.get("id"), Map.of("active", false));
        api.delete("/v1/webhooks/" + hook.get("id"));
        api.post("/api/v1/signing-keys");
        mailyard.as(null).post("/v1/auth/login", Map.of("email", owner.email(), "password", "wrong guess"));
        mailyard.operator().patch("/v1/admin/accounts/" + owner.id(), Map.of("plan", "pro"));
        api.post("/v1/auth/logout");
        mailyard.operator().delete("/v1/admin/accounts/" + owner.id());

        List<String> expected = List.of("""
                account.created login.succeeded token.created token.revoked login.link_created workspace.created
                identity.created identity.updated identity.deleted mailbox.created mailbox.updated
                rule.created rule.updated rule.deleted domain.created domain.verified domain.deleted
                webhook.created webhook.secret_rotated webhook.updated webhook.disabled webhook.deleted
                webhook.signing_key_rotated login.failed account.updated login.ended account.deleted""".split("\\s+", -1));
        List<JsonNode> entries =
                mailyard.operator().entries("/v1/admin/audit-log?account_id=" + owner.id(), expected.size());
        assertThat(fields(entries, "action")).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(entries.get(0).get("target").asText()).isEqualTo(owner.email());
        assertThat(entries.get(0).at("/actor/operator").asBoolean()).isTrue();
        assertThat(entries.toString())
                .doesNotContain(
                        token.getString("token"),
                        api.token(),
                        hook.getString("secret"),
                        rotated,
                        link.replaceAll(".*/", ""))
                .doesNotContain("private-path", "wrong guess", Account.PASSWORD);
    }

    @Test
    void whatTheServerDoesByItselfHasNoToken() {
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        api.make("/v1/me/mailboxes/" + address + "/keys", Map.of());
        api.make("/v1/webhooks", Map.of("url", new Receiver(410).url(), "address", address));

        mailyard.send(address, Mails.titled("Gone"));
        api.entries(LOG + "?action=webhook.disabled", 1);
        api.delete("/v1/me/mailboxes/" + address);

        for (String action : List.of("webhook.disabled", "webhook.deleted", "token.revoked")) {
            assertThat(api.entries(LOG + "?action=" + action, 1))
                    .extracting(entry -> entry.at("/actor/type").asText())
                    .containsExactly("server");
        }
    }
}
