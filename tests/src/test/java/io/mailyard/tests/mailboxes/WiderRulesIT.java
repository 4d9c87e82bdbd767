package io.mailyard.tests.mailboxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.response.Response;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The rules of a workspace and of an account, and what goes when a workspace does. */
class WiderRulesIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final String workspace = account.newWorkspace();
    final String rules = "/v1/me/workspaces/" + workspace + "/rules";

    @Test
    void anAccountsRulesHoldForMailThatNoMailboxTakes() {
        String address = "any@" + account.newVerifiedDomain();
        String friend = Mails.address();
        api.make("/v1/me/rules", Map.of("action", "block", "match", "spam.test"));
        String only = api.make(
                        "/v1/me/rules",
                        Map.of("action", "allow", "match", friend, "direction", "out", "exclusive", true))
                .get("id");

        mailyard.send(address, Mails.from("any@spam.test", "Unwanted"));
        mailyard.send(address, Mails.titled("Wanted"));
        assertThat(api.subjects(address, 1)).containsExactly("Wanted");
        api.post("/v1/email/"
                        + api.read("/v1/inbox/" + address + "/emails?blocked=true")
                                .at("/emails/0/id")
                                .asText() + "/release")
                .then()
                .statusCode(200);
        assertThat(api.subjects(address, 2)).containsExactly("Wanted", "Unwanted");

        send(address, friend).then().statusCode(202);
        send(address, Mails.address())
                .then()
                .statusCode(403)
                .body("message", containsString("the account has an exclusive allow rule"));
        api.patch("/v1/me/rules/" + only, Map.of("status", "paused")).then().statusCode(200);
        send(address, Mails.address()).then().statusCode(202);
    }

    @Test
    void aWorkspacesAllowRuleSparesItsMailboxesTheApprovalAndAMailboxsOwnRuleComesFirst() {
        String inside = api.make("/v1/me/mailboxes", Map.of("workspace_id", workspace, "send_mode", "approval"))
                .get("address");
        String outside =
                api.make("/v1/me/mailboxes", Map.of("send_mode", "approval")).get("address");
        String recipient = Mails.address();
        api.make(rules, Map.of("action", "allow", "match", recipient, "direction", "out"));

        assertThat(send(inside, recipient).<String>path("status")).isEqualTo("sent");
        assertThat(send(outside, recipient).<String>path("status")).isEqualTo("held");
        api.make(
                "/v1/me/mailboxes/" + inside + "/rules",
                Map.of("action", "block", "match", "temp.mailyard.test", "direction", "out"));
        send(inside, recipient).then().statusCode(403);
        assertThat(api.read("/v1/me/rules").get("rules")).isEmpty();
        api.post(rules, Map.of("action", "block", "match", "x.test", "exclusive", true))
                .then()
                .statusCode(400);
    }

    @Test
    void aDeletedWorkspaceTakesItsKeysWebhooksAndIdentitiesAndLeavesItsDomain() {
        Api key = account.newWorkspaceKey(workspace);
        key.make("/v1/webhooks", Map.of("url", new Receiver().url()));
        key.make("/api/v1/identities", Map.of("agent_handle", "bare"));
        String mailbox = key.make("/v1/me/mailboxes", Map.of()).get("address");
        api.make("/v1/domains", Map.of("domain", Mails.name() + ".test", "workspace_id", workspace));
        api.delete("/v1/workspaces/" + workspace).then().statusCode(409).body("error", containsString(mailbox));

        api.delete("/v1/me/mailboxes/" + mailbox).then().statusCode(204);
        api.delete("/v1/workspaces/" + workspace).then().statusCode(204);

        key.get("/v1/me/mailboxes").then().statusCode(401);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.read("/v1/webhooks").get("webhooks").isEmpty()
                        && api.read("/api/v1/identities").isEmpty()
                        && api.read("/v1/domains").at("/domains/0/workspace_id").isNull());
    }

    private Response send(String from, String to) {
        return api.post("/v1/inbox/" + from + "/send", Map.of("to", to, "subject", "Hi"));
    }
}
