package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PasswordIT {
    static final String NEW = "nëw horse battery";

    final Mailyard mailyard = Installations.standalone();
    final Account owner = mailyard.account("pro");
    final String account = "/v1/admin/accounts/" + owner.id();

    @Test
    void aChangeEndsTheOtherSessionsAndLinksAndKeepsTokens() {
        Api other = mailyard.logIn(owner.email());
        Api token = owner.newUserToken();
        String signIn = codeOf(token.make("/v1/auth/links", Map.of()));
        String reset = newResetCode();

        change(Account.PASSWORD, "short").then().statusCode(400).body("message", containsString("new_password"));
        change(Account.PASSWORD, NEW).then().statusCode(204);

        assertThat(Stream.of(owner.session(), token, other).map(api -> api.statusOf("GET", "/v1/me/account", "")))
                .containsExactly(200, 200, 401);
        assertThat(Stream.of(Account.PASSWORD, NEW).map(password -> logIn(mailyard.as(null), password)))
                .containsExactly(401, 200);
        mailyard.as(null).post("/v1/auth/redeem", Map.of("code", signIn)).then().statusCode(401);
        mailyard.as(null)
                .post("/v1/auth/reset", Map.of("code", reset, "new_password", NEW))
                .then()
                .statusCode(401);
    }

    @Test
    void guessesAtTheCurrentPasswordAreThrottled() {
        IntStream.range(0, 10)
                .forEach(i ->
                        change("guess " + i, NEW).then().statusCode(401).body("error", equalTo("invalid_credentials")));

        change(Account.PASSWORD, NEW).then().statusCode(429);
        assertThat(logIn(mailyard.as(null), Account.PASSWORD)).isEqualTo(200);
    }

    @Test
    void theOperatorSetsAPasswordAndTheOwnerCanSeeThat() {
        mailyard.operator()
                .patch(account, Map.of("password", "short", "plan", "free"))
                .then()
                .statusCode(400);
        mailyard.operator()
                .patch(account, Map.of("password", Account.PASSWORD))
                .then()
                .statusCode(200)
                .body("plan", equalTo("pro"));
        mailyard.operator().patch(account, Map.of("password", NEW)).then().statusCode(200);

        owner.session().get("/v1/me/account").then().statusCode(401);
        Api again = mailyard.as(mailyard.as(null)
                .post("/v1/auth/login", Map.of("email", owner.email(), "password", NEW))
                .path("token"));
        assertThat(again.entries("/v1/me/audit-log?action=password.set", 2))
                .allMatch(entry -> entry.at("/actor/operator").asBoolean());
        mailyard.operator()
                .patch(
                        "/v1/admin/accounts/"
                                + mailyard.operator().get("/v1/me/account").path("id"),
                        Map.of("password", NEW))
                .then()
                .statusCode(403)
                .body("message", containsString("no password"));
    }

    @Test
    void aResetLinkWorksOnceWithinAnHourAndShowsInTheOwnersLog() {
        String expired = newResetCode();
        mailyard.servers()
                .postgres()
                .run("update auth.reset_links set expires_at = now() where account_id = ?", owner.id());
        String code = newResetCode();
        Api visitor = mailyard.as(null);
        Api token = owner.newUserToken();

        visitor.post("/v1/auth/reset", Map.of("code", expired, "new_password", NEW))
                .then()
                .statusCode(401);
        visitor.post("/v1/auth/reset", Map.of("code", code, "new_password", "short"))
                .then()
                .statusCode(400);
        assertThat(Crowd.statuses(
                        4, i -> visitor.send("POST", "/v1/auth/reset", Map.of("code", code, "new_password", NEW))))
                .isEqualTo(Map.of(200, 1L, 401, 3L));

        assertThat(logIn(visitor, NEW)).isEqualTo(200);
        owner.session().get("/v1/me/account").then().statusCode(401);
        assertThat(token.entries("/v1/me/audit-log?action=password.reset_link_created", 2))
                .allMatch(entry -> entry.at("/actor/operator").asBoolean());
        assertThat(token.entries("/v1/me/audit-log?action=password.reset", 1)).hasSize(1);
    }

    @Test
    void guessesFromManyAddressesAreSlowedAndTheOwnerStillGetsIn() {
        Api home = mailyard.as(null);
        assertThat(logIn(home, Account.PASSWORD)).isEqualTo(200);
        IntStream.range(0, 20)
                .forEach(i -> assertThat(logIn(mailyard.as(null), "guess")).isEqualTo(401));

        Api stranger = mailyard.as(null);
        assertThat(Stream.of("guess", Account.PASSWORD).map(password -> logIn(stranger, password)))
                .containsExactly(401, 429);
        assertThat(Stream.of("typo", Account.PASSWORD).map(password -> logIn(home, password)))
                .containsExactly(401, 200);
        assertThat(logIn(mailyard.as(null), Account.PASSWORD))
                .as("from a new address")
                .isEqualTo(200);
    }

    @Test
    void aServerThatCannotSendSaysSo() {
        mailyard.as(null).get("/v1/config").then().body("password_reset", equalTo(false));
        mailyard.as(null)
                .post("/v1/auth/forgot", Map.of("email", owner.email()))
                .then()
                .statusCode(403)
                .body("message", containsString("MAILYARD_OUTBOUND"));
    }

    private Response change(String current, String next) {
        return owner.session().post("/v1/auth/password", Map.of("current_password", current, "new_password", next));
    }

    private int logIn(Api from, String password) {
        return from.send("POST", "/v1/auth/login", Map.of("email", owner.email(), "password", password))
                .statusCode();
    }

    private String newResetCode() {
        return codeOf(mailyard.operator().make(account + "/reset-link", Map.of()));
    }

    private static String codeOf(JsonPath link) {
        return link.getString("url").replaceAll(".*/", "");
    }
}
