package io.mailyard.tests.sending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ApprovalIT {
    final Mailyard mailyard = Installations.standalone();
    final Api owner = mailyard.account("unlimited").newUserToken();
    final String address =
            owner.make("/v1/me/mailboxes", Map.of("send_mode", "approval")).get("address");
    final String mailbox = "/v1/me/mailboxes/" + address;
    final Api agent = owner.with(owner.make(mailbox + "/keys", Map.of()).get("token"));
    final String stranger = Mails.address();
    final Map<String, Object> mail = Map.of("to", stranger, "subject", "Offer", "text", "Half price");

    @Test
    void theOwnerHearsOfAHeldMailAndTheAgentLearnsWhyItWasRejected() {
        var drafts = new Receiver();
        var earlier = new Receiver();
        owner.make(
                "/v1/webhooks",
                Map.of("url", drafts.url(), "events", List.of("draft.created", "draft.sent", "draft.rejected")));
        owner.make("/v1/webhooks", Map.of("url", earlier.url(), "events", List.of("email.received", "email.sent")));

        String rejected = hold(mail);
        assertThat(drafts.post(1).json().getMap("data"))
                .containsEntry("id", rejected)
                .containsEntry("status", "held")
                .containsEntry("to", List.of(stranger));
        agent.post("/v1/drafts/" + rejected + "/reject").then().statusCode(403);
        owner.post("/v1/drafts/" + rejected + "/reject", Map.of("reason", "Too cheap"))
                .then()
                .statusCode(200);
        assertThat(drafts.post(2).json().getString("type")
                        + drafts.post(2).json().getString("data.reason"))
                .isEqualTo("draft.rejectedToo cheap");
        String sent = hold(mail);
        drafts.post(3);
        String email = owner.post("/v1/drafts/" + sent + "/send").path("id");

        assertThat(drafts.post(4).json().getMap("data"))
                .containsEntry("id", sent)
                .containsEntry("email_id", email);
        agent.get("/v1/drafts/" + rejected + "/status")
                .then()
                .body("status", equalTo("rejected"), "reason", equalTo("Too cheap"));
        agent.get("/v1/drafts/" + sent + "/status").then().body("status", equalTo("sent"), "email_id", equalTo(email));
        assertThat(earlier.post(1).json().getString("type")).isEqualTo("email.sent");
        assertThat(owner.subjects(stranger, 1)).containsExactly("Offer");
    }

    @Test
    void aRepeatedRequestHoldsOneDraft() {
        Supplier<String> send = () -> agent.request()
                .header("Idempotency-Key", "once")
                .contentType("application/json")
                .body(mail)
                .post("/v1/inbox/" + address + "/send")
                .path("draft_id");

        assertThat(send.get()).isNotNull().isEqualTo(send.get());
        assertThat(owner.get("/v1/me/drafts").jsonPath().getList("drafts")).hasSize(1);
    }

    @Test
    void approvalKeepsTheTimeAndTheAgentsEditTakesTheApprovalAway() {
        String time =
                Instant.now().plusSeconds(3_600).truncatedTo(ChronoUnit.SECONDS).toString();
        String draft = "/v1/drafts/" + hold(Map.of("to", stranger, "subject", "Offer", "text", "Hi", "send_at", time));

        owner.post(draft + "/send").then().statusCode(202).body("status", equalTo("scheduled"));
        owner.patch(draft, Map.of("text", "Hello")).then().body("status", equalTo("scheduled"));
        agent.patch(draft, Map.of("add_labels", "offer")).then().body("status", equalTo("scheduled"));
        var receiver = new Receiver();
        owner.make("/v1/webhooks", Map.of("url", receiver.url(), "events", "draft.held"));
        agent.patch(draft, Map.of("text", "The secret")).then().body("status", equalTo("held"));
        assertThat(receiver.post(1).json().getString("data.preview_text")).isEqualTo("The secret");
        agent.patch(draft, Map.of("send_at", Instant.now().toString())).then().body("status", equalTo("held"));
        agent.post(draft + "/send", Map.of("send_at", time)).then().statusCode(403);
    }

    @Test
    void theAgentCannotChangeTheRulesAndInkboxShowsOnlyIncomingOnes() {
        Map<String, String> rule = Map.of("action", "allow", "match", "x.test", "direction", "out");
        agent.post(mailbox + "/rules", rule).then().statusCode(403);
        agent.patch(mailbox, Map.of("send_mode", "open")).then().statusCode(403);

        String outgoing = owner.make(mailbox + "/rules", rule).get("id");
        owner.make(mailbox + "/rules", Map.of("action", "block", "match", "x.test"));

        String inkbox = "/api/v1/mail/mailboxes/" + address + "/contact-rules";
        assertThat(owner.get(mailbox + "/rules").jsonPath().getList("rules.direction"))
                .containsExactly("in", "out");
        assertThat(owner.get(inkbox).jsonPath().getList("action")).containsExactly("block");
        owner.delete(inkbox + "/" + outgoing).then().statusCode(404);
    }

    @Test
    void anOutgoingRuleBlocksNoIncomingMail() {
        owner.make(mailbox + "/rules", Map.of("action", "block", "match", "shop.test", "direction", "out"));

        mailyard.send(address, Mails.from("ann@shop.test", "Hello"));

        assertThat(owner.subjects(address, 1)).containsExactly("Hello");
    }

    private String hold(Map<String, Object> body) {
        return agent.post("/v1/inbox/" + address + "/send", body)
                .then()
                .statusCode(202)
                .body("status", equalTo("held"))
                .extract()
                .path("draft_id");
    }
}
