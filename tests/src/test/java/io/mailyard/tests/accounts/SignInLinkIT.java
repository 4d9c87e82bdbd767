package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.response.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignInLinkIT {
    final Mailyard mailyard = Installations.standalone();
    final Api visitor = mailyard.as(null);
    final Account owner = mailyard.account("free");

    @Test
    void aLinkLastsAnHourAndGivesASession() {
        var link = owner.newUserToken().make("/v1/auth/links", Map.of());
        String code = codeOf(link.get("url"));

        assertThat(link.getString("url")).isEqualTo(mailyard.url() + "/#/link/" + code);
        assertThat(Duration.between(Instant.now(), Instant.parse(link.get("expires_at"))))
                .isBetween(Duration.ofMinutes(55), Duration.ofHours(1));
        assertThat(mailyard.servers()
                        .postgres()
                        .run(
                                "select hash = encode(sha256(convert_to(?, 'UTF8')), 'hex') from auth.sign_in_links where account_id = ?",
                                code,
                                owner.id()))
                .containsExactly("t");

        Response redeemed = redeem(code);
        redeemed.then()
                .statusCode(200)
                .body("kind", equalTo("web_session"), "token", equalTo(redeemed.cookie("mailyard_session")));
        mailyard.as(redeemed.path("token")).get("/v1/me/account").then().body("id", equalTo(owner.id()));
    }

    @Test
    void ofThoseWhoRaceOneGetsIn() {
        var body = Map.of("code", newCode(owner.session()));

        assertThat(Crowd.statuses(8, i -> visitor.send("POST", "/v1/auth/redeem", body)))
                .isEqualTo(Map.of(200, 1L, 401, 7L));
    }

    @Test
    void anExpiredLinkIsRefused() {
        String code = newCode(owner.session());
        mailyard.servers()
                .postgres()
                .run("update auth.sign_in_links set expires_at = now() where account_id = ?", owner.id());

        redeem(code).then().statusCode(401).body("error", equalTo("invalid_credentials"));
    }

    @Test
    void aLinkEndsWithTheTokenThatAskedForIt() {
        var token = owner.session().make("/v1/tokens", Map.of());
        String code = newCode(mailyard.as(token.get("token")));

        owner.session().delete("/v1/tokens/" + token.get("id")).then().statusCode(204);

        redeem(code).then().statusCode(401);
    }

    @Test
    void aRefusalForAnotherSiteOrADisabledAccountSpendsNothing() {
        String code = newCode(owner.session());

        visitor.request()
                .header("Origin", "https://evil.test")
                .body(Map.of("code", code))
                .post("/v1/auth/redeem")
                .then()
                .statusCode(403);
        mailyard.operator().patch("/v1/admin/accounts/" + owner.id(), Map.of("disabled", true));
        redeem(code).then().statusCode(403).body("error", equalTo("account_disabled"));
        mailyard.operator().patch("/v1/admin/accounts/" + owner.id(), Map.of("disabled", false));

        redeem(code).then().statusCode(200);
    }

    @Test
    void guessesAreThrottledAndAMissingCodeIsNamed() {
        visitor.post("/v1/auth/redeem").then().statusCode(400).body("message", containsString("code"));

        assertThat(Crowd.statuses(12, i -> visitor.send("POST", "/v1/auth/redeem", Map.of("code", "guess" + i))))
                .isEqualTo(Map.of(401, 10L, 429, 2L));
    }

    @Test
    void theBannersLinkSignsTheOperatorIn() {
        String url = mailyard.console()
                .lines()
                .filter(line -> line.contains("/#/link/"))
                .findFirst()
                .orElseThrow();

        mailyard.as(redeem(codeOf(url)).path("token"))
                .get("/v1/me/account")
                .then()
                .body("operator", equalTo(true));
    }

    private Response redeem(String code) {
        return visitor.post("/v1/auth/redeem", Map.of("code", code));
    }

    private static String newCode(Api api) {
        return codeOf(api.make("/v1/auth/links", Map.of()).get("url"));
    }

    private static String codeOf(String url) {
        return url.substring(url.lastIndexOf('/') + 1);
    }
}
