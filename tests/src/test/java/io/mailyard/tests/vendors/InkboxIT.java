package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InkboxIT {
    static final String IDENTITIES = "/api/v1/identities/";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final String name = Mails.name();
    final String path = "/mailboxes/" + name;
    final JsonPath identity = api.make(IDENTITIES, Map.of("agent_handle", "@Sales"));

    @Test
    void aMailboxIsMadeForAnIdentityFoundByEitherNameAndDeleted() {
        JsonPath made = create();

        assertThat(made.getMap(""))
                .containsKeys("id", "created_at", "updated_at")
                .containsEntry("webhook_url", null)
                .containsEntry("filter_mode_change_notice", null)
                .containsAllEntriesOf(Map.of(
                        "email_address",
                        name + "@mailyard.test",
                        "display_name",
                        "Inkbox user",
                        "filter_mode",
                        "blacklist",
                        "agent_identity_id",
                        identity.get("id"),
                        "status",
                        "active"));
        for (String spelling : List.of(path, path + "@mailyard.test", "/api/v1/mail" + path)) {
            api.get(spelling).then().statusCode(200).body("id", equalTo(made.get("id")));
        }
        String newer = api.make(IDENTITIES, Map.of("agent_handle", "newer", "mailbox", Map.of("display_name", "New")))
                .get("mailbox.id");
        api.get("/api/v1/mail/mailboxes").then().body("id", contains(newer, made.get("id")));
        api.get("/v1/ops").then().body("used", equalTo(2));

        api.delete(path).then().statusCode(204);
        api.get(path).then().statusCode(404).body("detail", notNullValue());
        api.get(IDENTITIES + "sales").then().body("mailbox", nullValue(), "organization_id", equalTo(account.id()));
    }

    @Test
    void eachFaultHasItsStatusAndADetail() {
        create();
        api.make(IDENTITIES, Map.of("agent_handle", "other"));

        mailyard.anonymous()
                .post("/mailboxes", Map.of("agent_handle", "sales"))
                .then()
                .statusCode(403)
                .body("detail", notNullValue());
        api.post("/mailboxes", Map.of("agent_handle", "nobody"))
                .then()
                .statusCode(404)
                .body("detail", containsString("identity"));
        api.post("/mailboxes", Map.of("agent_handle", "sales"))
                .then()
                .statusCode(409)
                .body("detail", containsString("has a mailbox"));
        api.post("/mailboxes", Map.of("agent_handle", "other", "email_local_part", name))
                .then()
                .statusCode(409)
                .body("detail", containsString("in use"));
        api.post("/mailboxes", Map.of()).then().statusCode(422).body("detail", containsString("agent_handle"));
        api.post("/mailboxes", Map.of("agent_handle", "other", "display_name", "x".repeat(256)))
                .then()
                .statusCode(422)
                .body("detail", containsString("255"));
        api.post("/mailboxes", "{").then().statusCode(400).body("detail", containsString("JSON"));
        api.post(IDENTITIES, Map.of("agent_handle", "SALES")).then().statusCode(409);
        api.post(IDENTITIES, Map.of("agent_handle", "third", "mailbox", Map.of("email_local_part", name)))
                .then()
                .statusCode(409);
        api.get(IDENTITIES).then().body("agent_handle", contains("other", "sales"));
    }

    @Test
    void aPatchTellsNullFromAbsent() {
        create();
        String url = new Receiver().url();

        api.patch(path, Map.of("webhook_url", url))
                .then()
                .body("webhook_url", equalTo(url), "display_name", equalTo("Inkbox user"));
        api.patch(path, Map.of("display_name", "Sales"))
                .then()
                .body("webhook_url", equalTo(url), "display_name", equalTo("Sales"));
        api.patch(path, Map.of("webhook_url", "ftp://x.test", "display_name", "Not this"))
                .then()
                .statusCode(422);
        api.patch(path, "{\"webhook_url\": null}")
                .then()
                .body("webhook_url", nullValue(), "display_name", equalTo("Sales"));
    }

    @Test
    void onlyAChangedFilterModeGivesANoticeAndAMailboxKeyCannotChangeIt() {
        create();
        rule("block", "domain", "a.test");
        rule("allow", "exact_email", "friend@a.test");
        api.patch(path + "/contact-rules/" + rule("block", "domain", "b.test"), Map.of("status", "paused"))
                .then()
                .body("status", equalTo("paused"));

        api.patch(path, Map.of("filter_mode", "whitelist"))
                .then()
                .body(
                        "filter_mode_change_notice",
                        equalTo(Map.of(
                                "new_filter_mode",
                                "whitelist",
                                "redundant_rule_action",
                                "block",
                                "redundant_rule_count",
                                1)));
        api.patch(path, Map.of("filter_mode", "whitelist")).then().body("filter_mode_change_notice", nullValue());
        api.with(api.make("/v1/me" + path + "/keys", Map.of()).get("token"))
                .patch(path, Map.of("filter_mode", "blacklist"))
                .then()
                .statusCode(403);
    }

    @Test
    void aDuplicateRuleNamesTheFirst() {
        create();
        String id = rule("block", "domain", "Spam.test");
        String rules = path + "/contact-rules";

        api.post(rules, Map.of("action", "allow", "match_type", "domain", "match_target", "spam.test."))
                .then()
                .statusCode(409)
                .body("detail.existing_rule_id", equalTo(id));
        api.post(rules, Map.of("action", "allow", "match_type", "exact_email", "match_target", "spam.test"))
                .then()
                .statusCode(422);
        api.get(rules + "/" + id)
                .then()
                .body(
                        "match_target",
                        equalTo("spam.test"),
                        "match_type",
                        equalTo("domain"),
                        "action",
                        equalTo("block"));
        api.delete(rules + "/" + id).then().statusCode(204);
        api.get(rules).then().body("", empty());
    }

    @Test
    void anIdentityIsRenamedAndLeavesItsMailboxStandalone() {
        create();

        api.patch(IDENTITIES + "@sales", Map.of("agent_handle", "support"))
                .then()
                .body("agent_handle", equalTo("support"), "email_address", startsWith(name));
        api.delete(IDENTITIES + "support").then().statusCode(204);

        api.get(path).then().statusCode(200).body("agent_identity_id", nullValue());
    }

    private JsonPath create() {
        return api.make("/mailboxes", Map.of("agent_handle", "@sales", "email_local_part", name));
    }

    private String rule(String action, String type, String target) {
        return api.make(path + "/contact-rules", Map.of("action", action, "match_type", type, "match_target", target))
                .get("id");
    }
}
