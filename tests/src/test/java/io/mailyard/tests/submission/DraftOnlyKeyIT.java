package io.mailyard.tests.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A key that may only draft sends by no route or protocol. */
class DraftOnlyKeyIT {
    final Mailyard mailyard = Installations.standalone();
    final Api owner = mailyard.account("unlimited").newUserToken();
    final String address = owner.make("/v1/me/mailboxes", Map.of()).get("address");
    final String keys = "/v1/me/mailboxes/" + address + "/keys";
    final Api key = owner.with(owner.make(keys, Map.of("draft_only", true)).get("token"));
    final Map<String, ?> mail = Map.of("to", List.of(address), "subject", "Hi", "text", "Hi");

    @Test
    void everyRouteAndToolThatSendsRefusesIt() {
        mailyard.send(address, Mails.titled("Question"));
        String email = key.firstId(address);
        String draft = key.make("/v1/inbox/" + address + "/drafts", mail).get("id");
        String inbox = "/v0/inboxes/" + address;
        String message = inbox + "/messages/%3C" + email + "@mailyard.invalid%3E";

        for (String route : List.of(
                "/v1/inbox/" + address + "/send",
                "/v1/email/" + email + "/reply",
                "/v1/email/" + email + "/forward",
                "/v1/drafts/" + draft + "/send",
                "/api/mailboxes/" + address + "/messages",
                inbox + "/messages/send",
                message + "/reply",
                message + "/reply-all",
                message + "/forward",
                inbox + "/drafts/" + draft + "/send")) {
            HttpResponse<String> answer = key.send("POST", route, route.startsWith("/v1/drafts/") ? Map.of() : mail);
            assertThat(answer.statusCode()).as(route).isEqualTo(403);
            assertThat(answer.body()).as(route).contains("may write drafts, but not send");
        }
        Map.of(
                        "send_email",
                        Map.of("from", address, "to", address, "subject", "Hi", "text", "Hi"),
                        "reply",
                        Map.of("id", email, "text", "Hi"),
                        "send_draft",
                        Map.of("id", draft))
                .forEach((tool, arguments) -> key.post(
                                "/mcp",
                                Map.of(
                                        "jsonrpc",
                                        "2.0",
                                        "id",
                                        1,
                                        "method",
                                        "tools/call",
                                        "params",
                                        Map.of("name", tool, "arguments", arguments)))
                        .then()
                        .body("result.content[0].text", containsString("may write drafts, but not send")));

        owner.get("/v1/inbox/" + address + "/emails").then().body("total", equalTo(1));
        owner.post("/v1/drafts/" + draft + "/send").then().statusCode(202);
    }

    @Test
    void askingInCamelCaseGivesNoKeyThatSends() {
        Api other = owner.with(owner.make(keys, Map.of("draftOnly", true)).get("token"));

        other.post("/v1/inbox/" + address + "/send", mail).then().statusCode(403);
    }

    @Test
    void submissionRefusesIt() throws Exception {
        try (var client = new Client(mailyard.state().required("submission").asInt(), "127.0.0.1")) {
            assertThat(client.logIn(address, key.token())).startsWith("235");

            assertThat(client.ask("MAIL FROM:<" + address + ">"))
                    .startsWith("550 5.7.1")
                    .contains("drafts");
        }
    }

    @Test
    void itCannotWidenItselfAndNoWiderTokenCanBeDraftOnly() {
        key.post(keys, Map.of()).then().statusCode(403);
        key.post("/v1/inboxes", Map.of()).then().statusCode(403);

        owner.get(keys).then().body("keys.draft_only", contains(true));
        String workspace = owner.get("/v1/workspaces").path("workspaces[0].id");
        for (String route : List.of("/v1/tokens", "/api/tokens", "/v1/workspaces/" + workspace + "/keys")) {
            for (String spelling : List.of("draft_only", "draftOnly")) {
                owner.post(route, Map.of("name", "agent", spelling, true))
                        .then()
                        .statusCode(400)
                        .body(containsString("draft_only"));
            }
        }
    }
}
