package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;

import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Receiver;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AdminIT {
    final Mailyard mailyard = Installations.standalone();
    final Api operator = mailyard.operator();

    @Test
    void aPlanChangeAndADisablingReachTokensInUse() {
        Account account = mailyard.account("free");
        String path = "/v1/admin/accounts/" + account.id();
        account.session().get("/v1/ops").then().body("plan", equalTo("free"));

        operator.patch(path, Map.of("plan", "Pro")).then().body("plan", equalTo("pro"), "disabled", equalTo(false));
        account.session().get("/v1/ops").then().body("plan", equalTo("pro"));

        operator.patch(path, Map.of("disabled", true)).then().body("plan", equalTo("pro"));
        account.session().get("/v1/ops").then().statusCode(403).body("error", equalTo("account_disabled"));
        mailyard.as(null)
                .post("/v1/auth/login", Map.of("email", account.email(), "password", Account.PASSWORD))
                .then()
                .statusCode(403);

        operator.patch(path, Map.of("disabled", false));
        account.session().get("/v1/ops").then().statusCode(200);
        operator.patch(path, Map.of("plan", "gold"))
                .then()
                .statusCode(400)
                .body("message", containsString("free, pro"));
        operator.get("/v1/admin/accounts").then().body("accounts.email", hasItem(account.email()));
    }

    @Test
    void theOperatorCannotLockThemselvesOut() {
        String self =
                "/v1/admin/accounts/" + operator.get("/v1/admin/accounts").path("accounts.find { it.operator }.id");

        operator.patch(self, Map.of("disabled", true)).then().statusCode(403);
        operator.delete(self).then().statusCode(403);
        operator.delete("/v1/tokens/"
                        + operator.get("/v1/tokens").path("tokens.find { it.name == 'MAILYARD_ADMIN_TOKEN' }.id"))
                .then()
                .statusCode(403);
    }

    @Test
    void deletingAnAccountRemovesItsDataFromEveryServiceAndKeepsLateMailOut() throws Exception {
        Account account = mailyard.account("unlimited");
        String address = "any@" + account.newVerifiedDomain();
        account.session()
                .request()
                .header("Idempotency-Key", "k")
                .body(Map.of("agent_handle", "a", "mailbox", Map.of()))
                .post("/api/v1/identities")
                .then()
                .statusCode(201);
        account.session().make("/v1/webhooks", Map.of("url", new Receiver().url()));
        account.session().post("/api/v1/signing-keys");
        mailyard.send(address, Mails.withFile(Mails.noise(300_000)));
        String id = account.session().firstId(address);
        Kafka kafka = mailyard.servers().kafka();
        var accepted = AcceptedMail.parseFrom(
                kafka.read(Kafka.ACCEPTED, address).get(0).value());

        operator.delete("/v1/admin/accounts/" + account.id()).then().statusCode(204);

        account.session().get("/v1/ops").then().statusCode(401);
        assertThat(mailyard.offer(address, Mails.titled("Too late"))).startsWith("550");
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            assertThat(tablesWithRowsOf(account)).isEmpty();
            assertThat(mailyard.blobOf(id)).doesNotExist();
        });

        String late = UUID.randomUUID().toString();
        kafka.write(
                Kafka.ACCEPTED,
                account.id(),
                accepted.toBuilder().setEmailId(late).build().toByteArray());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> mailyard.servers()
                                .postgres()
                                .number("select count(*) from mailbox.tombstones where id = ?", late)
                        == 1);
        assertThat(tablesWithRowsOf(account)).isEmpty();
    }

    /** Asks every table that has an account_id, so a new one cannot be forgotten. Tombstones hold only ids, and both logs outlive an account. */
    private List<String> tablesWithRowsOf(Account account) {
        Postgres postgres = mailyard.servers().postgres();
        return postgres
                .run(
                        "select table_schema || '.' || table_name from information_schema.columns where column_name = 'account_id' and table_name not in ('tombstones', 'audit_log', 'mail_log')")
                .stream()
                .filter(table ->
                        postgres.number("select count(*) from " + table + " where account_id = ?", account.id()) > 0)
                .toList();
    }
}
