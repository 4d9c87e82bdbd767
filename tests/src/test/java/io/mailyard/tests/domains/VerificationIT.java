package io.mailyard.tests.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VerificationIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("pro");
    final Api api = account.session();
    final String name = Mails.name() + ".test";

    @Test
    void aDomainGoesFromPendingToReceivingAndBackToRefusing() throws Exception {
        JsonPath added = api.make("/v1/domains", Map.of("domain", " " + name.toUpperCase(Locale.ROOT) + ". "));
        assertThat(added.getString("verify_status")).isEqualTo("pending");
        assertThat(added.getList("dns_records.findAll { it.required }.name"))
                .containsExactly("_tempmail." + name, name);
        assertThat(added.getString("dns_records[0].value")).startsWith("tempmail-verify=");
        assertThat(mailyard.offer("any@" + name, Mails.titled("Early"))).startsWith("550");

        Account.publish(added);

        awaitStatus("verified");
        mailyard.send("any@" + name, Mails.titled("Welcome"));
        assertThat(api.subjects("any@" + name, 1)).containsExactly("Welcome");

        api.delete("/v1/domains/" + added.get("id")).then().statusCode(204);
        assertThat(mailyard.offer("any@" + name, Mails.titled("Late"))).startsWith("550");
        await().untilAsserted(() -> assertThat(mailyard.servers().kafka().read("mailyard.changes.v1", account.id()))
                .extracting(record -> Change.parseFrom(record.value()).getType())
                .containsExactly(ChangeType.CHANGE_TYPE_DOMAIN_VERIFIED, ChangeType.CHANGE_TYPE_DOMAIN_REMOVED));
    }

    @Test
    void eachRecordSaysWhatWasFoundInItsPlace() {
        DnsServer.INSTANCE.publish(name, "MX", "10 mail.elsewhere.test.");

        verify(add())
                .body("verify_status", equalTo("pending"))
                .body("dns_records[0].status", equalTo("missing"), "dns_records[1].status", equalTo("mismatch"))
                .body("dns_records[1].found", contains("mail.elsewhere.test"));
    }

    @Test
    void aTimeOutIsNoMissingRecordAndDoesNotFailTheDomain() {
        DnsServer.INSTANCE.silence(name);
        String id = add();
        age(id);

        verify(id).body("verify_status", equalTo("pending"), "dns_records[0].status", equalTo("unreachable"));
    }

    @Test
    void after72HoursTheClaimFailsAndTheNameIsFree() {
        Account other = mailyard.account("pro");
        String id = add();
        other.session()
                .post("/v1/domains", Map.of("domain", name))
                .then()
                .statusCode(409)
                .body("error", equalTo("domain_taken"));

        age(id);

        awaitStatus("failed");
        other.verify(name);
        verify(id).body("verify_status", equalTo("failed"));
    }

    @Test
    void racingClaimsMakeOneDomainAndKeepToThePlan() {
        assertThat(Crowd.statuses(8, i -> api.send("POST", "/v1/domains", Map.of("domain", name))))
                .isEqualTo(Map.of(201, 1L, 409, 7L));
        assertThat(Crowd.statuses(15, i -> api.send("POST", "/v1/domains", Map.of("domain", i + name))))
                .isEqualTo(Map.of(201, 9L, 403, 6L));
    }

    @Test
    void namesThatNobodyMayHaveAndTheFreePlanAreRefused() {
        for (String refused : List.of("co.uk", "sub.mailyard.test", "")) {
            api.post("/v1/domains", Map.of("domain", refused))
                    .then()
                    .statusCode(400)
                    .body("error", equalTo("invalid_domain"));
        }
        Api free = mailyard.account("free").session();
        free.post("/v1/domains", Map.of("domain", name))
                .then()
                .statusCode(403)
                .body("error", equalTo("plan_limit_reached"));
        free.get("/v1/domain/" + name).then().statusCode(403);
    }

    private String add() {
        return api.make("/v1/domains", Map.of("domain", name)).get("id");
    }

    private void age(String id) {
        mailyard.servers()
                .postgres()
                .run("update domains.domains set created_at = now() - interval '73 hours' where id = ?", id);
    }

    private ValidatableResponse verify(String id) {
        return api.post("/v1/domains/" + id + "/verify").then().statusCode(200);
    }

    private void awaitStatus(String status) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> status.equals(api.get("/v1/domains").path("domains[0].verify_status")));
    }
}
