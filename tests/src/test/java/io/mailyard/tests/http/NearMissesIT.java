package io.mailyard.tests.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.mcp.Mcp;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Receiver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearMissesIT {
    final Api api = Installations.standalone().operator();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String ann = Mails.address();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST  | /v1/inbox/{a}/send        | {"to": "{to}", "subject": "Hi", "body": "Hi"}                       | body      | text
            POST  | /v1/inbox/{a}/send        | {"to": "{to}", "subject": "Hi", "text_body": "Hi"}                  | text_body | text
            POST  | /v1/inbox/{a}/send        | {"to": "{to}", "subject": "Hi", "text": "", "sendAt": "2030"}       | sendAt    | send_at
            POST  | /v1/inbox/{a}/send        | {"to": "{to}", "subject": "Hi", "text": "", "draft": true}          | draft     | Leave it out
            POST  | /v1/inbox/{a}/send        | {"to": "{to}", "subject": "Hi", "attachments": [{"content": "eA"}]} | content   | attachments.data
            POST  | /v1/me/mailboxes/{a}/keys | {"drafts_only": true}                                               | drafts_only | draft_only
            PATCH | /v1/me/mailboxes/{a}      | {"filterMode": "whitelist"}                                         | filterMode | filter_mode
            POST  | /v1/auth/links            | {"account_id": "0190f3a0-0000-7000-8000-000000000001"}              | account_id | Leave it out
            DELETE | /v1/me/mailboxes/{a}     | {"dry_run": true}                                                   | dry_run   | Leave it out
            """)
    void aFieldThatWasPlainlyMeantIsRefusedAndNothingHappens(
            String method, String path, String body, String field, String advice) {
        api.request()
                .body(body.replace("{to}", ann))
                .request(method, path.replace("{a}", address))
                .then()
                .statusCode(400)
                .body(
                        "error",
                        equalTo("unknown_field"),
                        "message",
                        containsString(field),
                        "message",
                        containsString(advice));

        assertThat(api.total(address)).isZero();
        assertThat(api.get("/v1/me/mailboxes/" + address + "/keys").jsonPath().getList("keys"))
                .isEmpty();
    }

    @Test
    void anyOtherFieldIsIgnoredAndNamed() {
        api.post(
                        "/v1/inbox/" + address + "/send",
                        Map.of("to", ann, "subject", "Hi", "text", "Hi", "body", "Other", "draft", false))
                .then()
                .statusCode(202)
                .header("X-Ignored-Fields", containsString("body"));
        api.patch("/v1/me/mailboxes/" + address, Map.of("grüße\r\n", 1))
                .then()
                .statusCode(200)
                .header("X-Ignored-Fields", "gr%C3%BC%C3%9Fe%0D%0A");
    }

    @Test
    void anAnswersOwnFieldsCanBeSentBack() {
        String draft = "/v1/drafts/"
                + api.make("/v1/inbox/" + address + "/drafts", Map.of("labels", "a"))
                        .get("id");
        String webhook = "/v1/webhooks/"
                + api.make("/v1/webhooks", Map.of("url", new Receiver().url(), "address", address))
                        .get("id");
        api.post("/v1/inbox/" + address + "/send", Map.of("to", address, "subject", "Hi", "text", "Hi"));

        for (String path :
                List.of("/v1/me/mailboxes/" + address, draft, webhook, "/v1/email/" + api.firstId(address))) {
            api.patch(path, api.get(path).asString()).then().statusCode(200);
        }
    }

    @Test
    void aToolFollowsTheSameRuleAndSpeaksInItsOwnTerms() {
        Mcp mcp = new Mcp(api);
        Map<String, Object> mail = Map.of("from", address, "to", ann, "subject", "Hi", "text", "Hi");

        assertThat(mcp.refusal("send_email", with(mail, "draft", true)))
                .contains("unknown_field", "no argument draft", "\"arguments\":[\"from\"");
        assertThat(mcp.refusal("send_email", with(mail, "reply_to", ann))).contains("unknown_field", "reply_to");
        assertThat(mcp.refusal("send_email", with(mail, "from", ann)))
                .contains("create_inbox with owned=true")
                .doesNotContain("/v1");
        assertThat(mcp.refusal("search_emails", Map.of("query", " "))).contains("argument query");
        assertThat(mcp.refusal("search_emails", Map.of("q", "a"))).contains("Use query");
        assertThat(mcp.refusal("create_inbox", Map.of("domain", "mailyard.test")))
                .contains("owned=true");
        assertThat(mcp.refusal("read_email", Map.of("id", UUID.randomUUID()))).contains("list_emails");
        assertThat(api.total(address)).isZero();
        assertThat(mcp.call("send_email", with(mail, "mood", "good")).getList("ignored_arguments"))
                .containsExactly("mood");
    }

    private static Map<String, Object> with(Map<String, Object> some, String name, Object value) {
        Map<String, Object> all = new HashMap<>(some);
        all.put(name, value);
        return all;
    }
}
