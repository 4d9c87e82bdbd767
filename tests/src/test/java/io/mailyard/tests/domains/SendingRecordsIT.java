package io.mailyard.tests.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SendingRecordsIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("pro").session();
    final String name = Mails.name() + ".test";

    @Test
    void threeOptionalRecordsFollowTheRequiredOnesAndVerifyOncePublished() throws Exception {
        JsonPath added = add(api, name);
        assertThat(added.getList("dns_records.required")).containsExactly(true, true, false, false, false);
        assertThat(added.getString("dns_records[2].name")).endsWith("._domainkey." + name);
        assertThat(added.getString("dns_records[3].value")).isEqualTo("v=spf1 a:mx.mailyard.test ~all");
        assertThat(added.getString("dns_records[4].name")).isEqualTo("_dmarc." + name);
        assertThat(bits(added.getString("dns_records[2].value"))).isEqualTo(2048);
        verify(added).body("dns_records.status", everyItem(equalTo("missing")));

        Account.publish(added);

        verify(added).body("dns_records.status", everyItem(equalTo("verified")));
    }

    @Test
    void wrongOnesDoNotHoldUpVerification() {
        JsonPath added = add(api, name);
        publishTxt(added.get("dns_records[0].name"), added.get("dns_records[0].value"));
        DnsServer.INSTANCE.publish(name, "MX", "10 mx.mailyard.test.");
        publishTxt(added.get("dns_records[2].name"), "v=DKIM1; p=");
        publishTxt(name, "v=spf1 -all");
        publishTxt(name, "site-verification=1");
        DnsServer.INSTANCE.silence("_dmarc." + name);

        verify(added)
                .body("verify_status", equalTo("verified"))
                .body("dns_records.status", contains("verified", "verified", "mismatch", "mismatch", "unreachable"))
                .body("dns_records[3].found", contains("v=spf1 -all"));
    }

    @Test
    void aNewOwnerGetsANewKey() {
        JsonPath first = add(api, name);
        api.delete("/v1/domains/" + first.get("id")).then().statusCode(204);

        JsonPath second = add(mailyard.account("pro").session(), name);

        assertThat(second.getString("dns_records[2].name")).isNotEqualTo(first.getString("dns_records[2].name"));
        assertThat(second.getString("dns_records[2].value")).isNotEqualTo(first.getString("dns_records[2].value"));
    }

    @Test
    void aDomainWithoutAKeyGetsOneHoweverManyAskAtOnce() {
        String id = add(api, name).get("id");
        mailyard.servers().postgres().run("delete from domains.signing_keys where domain_id = ?", id);

        Set<String> keys = Set.copyOf(Crowd.of(
                3,
                i -> api.read("/v1/domains")
                        .at("/domains/0/dns_records/2/value")
                        .asText()));

        assertThat(keys).singleElement().asString().startsWith("v=DKIM1; k=rsa; p=MII");
    }

    @Test
    void theOperatorReadsTheSharedDomainsRecords() throws Exception {
        JsonPath shared = mailyard.operator().get("/v1/admin/domains").jsonPath();

        assertThat(shared.getString("domains[0].domain")).isEqualTo("mailyard.test");
        assertThat(shared.getList("domains[0].dns_records.status")).hasSize(3).isSubsetOf("missing", "verified");
        assertThat(bits(shared.getString("domains[0].dns_records[0].value"))).isEqualTo(2048);
    }

    private static JsonPath add(Api owner, String domain) {
        return owner.make("/v1/domains", Map.of("domain", domain));
    }

    private static void publishTxt(String name, String value) {
        DnsServer.INSTANCE.publish(name, "TXT", DnsServer.strings(value));
    }

    private static int bits(String record) throws GeneralSecurityException {
        var encoded = new X509EncodedKeySpec(Base64.getDecoder().decode(record.substring(record.indexOf("p=") + 2)));
        return ((RSAPublicKey) KeyFactory.getInstance("RSA").generatePublic(encoded))
                .getModulus()
                .bitLength();
    }

    private ValidatableResponse verify(JsonPath domain) {
        return api.post("/v1/domains/" + domain.get("id") + "/verify").then().statusCode(200);
    }
}
