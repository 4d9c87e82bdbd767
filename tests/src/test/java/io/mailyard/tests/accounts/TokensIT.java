package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TokensIT {
    final Mailyard mailyard = Installations.standalone();

    @Test
    void aTokenIsShownOnceAndItsUseIsNoted() {
        Api session = mailyard.account("free").session();
        JsonPath made = session.make("/v1/tokens", Map.of("name", " CI <b> "));
        session.get("/v1/tokens")
                .then()
                .body("tokens", hasSize(1), "tokens[0]", not(hasKey("token")))
                .body("tokens[0].name", equalTo("CI <b>"), "tokens[0].last_used_at", nullValue());

        session.with(made.get("token")).get("/v1/tokens").then().body("tokens[0].last_used_at", notNullValue());

        assertThat(made.getString("token")).startsWith("tm_live_").startsWith(made.get("prefix"));
    }

    @Test
    void aTokenIsRenamedAndAnExpiredOneIsOutAndFreesItsPlace() {
        Api session = mailyard.account("free").session();
        session.post("/v1/tokens", Map.of("expires_at", "2020-01-31T09:00:00Z"))
                .then()
                .statusCode(400);
        JsonPath lasting = session.make(
                "/v1/tokens", Map.of("description", "For the nightly run", "expires_at", "2999-01-31T09:00:00Z"));
        session.patch("/v1/tokens/" + lasting.get("id"), Map.of("name", "Nightly"))
                .then()
                .body(
                        "name",
                        equalTo("Nightly"),
                        "description",
                        equalTo("For the nightly run"),
                        "expires_at",
                        equalTo("2999-01-31T09:00:00.000Z"));

        mailyard.servers()
                .postgres()
                .run("update auth.tokens set expires_at = now() where id = ?", lasting.<String>get("id"));

        session.with(lasting.get("token")).get("/v1/tokens").then().statusCode(401);
        session.get("/v1/tokens").then().body("tokens", hasSize(0));
        session.make("/v1/tokens", Map.of());
    }

    @Test
    void aTokenThatExpiresMakesNoneThatOutlivesIt() {
        Api session = mailyard.account("unlimited").session();
        Api lent = session.with(session.make("/v1/tokens", Map.of("expires_at", "2999-01-31T09:00:00Z"))
                .get("token"));
        String mailbox = lent.make("/v1/me/mailboxes", Map.of()).get("address");

        lent.post("/v1/tokens", Map.of()).then().statusCode(403);
        lent.post("/v1/tokens", Map.of("expires_at", "2999-02-01T09:00:00Z"))
                .then()
                .statusCode(403);
        lent.post("/v1/me/mailboxes/" + mailbox + "/keys", Map.of()).then().statusCode(403);
        lent.make("/v1/tokens", Map.of("expires_at", "2999-01-31T09:00:00Z"));
    }

    @Test
    void theLimitHoldsUnderConcurrentCreatesOfBothKinds() {
        Account account = mailyard.account("pro");
        List<String> routes = List.of("/v1/tokens", "/v1/workspaces/" + account.newWorkspace() + "/keys");

        assertThat(Crowd.statuses(30, i -> account.session().send("POST", routes.get(i % 2), Map.of())))
                .isEqualTo(Map.of(201, 10L, 403, 20L));
        account.session().post(routes.get(0)).then().body("error", equalTo("plan_limit_reached"));
        account.session().post(routes.get(1)).then().body("code", equalTo("PLAN_LIMIT_REACHED"));
    }

    @Test
    void aRevokedTokenIsOutAndFreesItsPlace() {
        Account account = mailyard.account("free");
        Api user = account.newUserToken();

        user.delete("/v1/tokens/" + user.get("/v1/tokens").path("tokens[0].id"))
                .then()
                .statusCode(204);

        user.get("/v1/ops").then().statusCode(401);
        account.newUserToken().get("/v1/ops").then().statusCode(200);
    }

    @Test
    void everyAccountHasADefaultWorkspace() {
        Account account = mailyard.account("free");
        account.newWorkspace();
        String second = account.newWorkspace();

        account.session().get("/v1/workspaces").then().body("workspaces.slug", contains("default", "team", "team-2"));
        assertThat(account.newWorkspaceKey(second).token()).startsWith("wk_");
        account.session()
                .post("/v1/workspaces")
                .then()
                .statusCode(400)
                .body("code", equalTo("VALIDATION_ERROR"), "error", containsString("name"));
    }
}
