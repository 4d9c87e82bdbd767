package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.restassured.path.json.JsonPath;
import java.util.Map;

/** Custom domains in each state, and catch-all mail. Names are random, since all sets of a run share one DNS server. */
final class DomainFixture {
    private DomainFixture() {}

    static void make(DataSetFacts facts) {
        Account account = facts.newAccount();
        Api api = facts.api();
        String verified = account.newVerifiedDomain();
        facts.put("verified", verified).mail().receive("anyone@" + verified, "", "Caught");

        String removed = Mails.name() + ".test";
        String removedId = account.verify(removed);
        facts.put("removed", removed).mail().receive("anyone@" + removed, "", "Outlives its domain");
        api.delete("/v1/domains/" + removedId).then().statusCode(204);

        String pending = add(api).get("id");
        facts.put("pending", pending)
                .api()
                .post("/v1/domains/" + pending + "/verify")
                .then()
                .body("verify_status", equalTo("pending"));
        String failed = add(api).get("id");
        facts.sql("update domains.domains set created_at = created_at - interval '4 days' where id = ?", failed);
        api.post("/v1/domains/" + failed + "/verify").then().body("verify_status", equalTo("failed"));

        facts.keepAnswers("/v1/domains", "/v1/domain/" + verified);
        facts.keepEmails("/v1/me/messages");
    }

    static JsonPath add(Api api) {
        return api.make("/v1/domains", Map.of("domain", Mails.name() + ".test"));
    }

    static void check(DataSetFacts facts) {
        facts.mail().receive("other@" + facts.text("verified"), "", "Caught again");
        assertThat(facts.mailyard().offer("anyone@" + facts.text("removed"), Mails.titled("Late")))
                .startsWith("550");

        // Its owner publishes the records that the old release asked for.
        for (JsonNode domain : facts.json().get("answers").get("/v1/domains").get("domains")) {
            if (domain.get("id").asText().equals(facts.text("pending"))) {
                Account.publish(new JsonPath(domain.toString()));
            }
        }
        facts.api()
                .post("/v1/domains/" + facts.text("pending") + "/verify")
                .then()
                .body("verify_status", equalTo("verified"));
    }
}
