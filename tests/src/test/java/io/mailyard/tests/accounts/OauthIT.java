package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OidcStandIn;
import io.mailyard.tests.rig.Programs;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OauthIT {
    final Mailyard mailyard = Installations.standalone();
    final OidcStandIn provider = OidcStandIn.INSTANCE;
    final String subject = Mails.name();
    final String email = Mails.name() + "@people.test";

    @Test
    void configListsTheWaysIn() {
        mailyard.as(null)
                .get("/v1/config")
                .then()
                .body("signup", equalTo(true), "oauth", contains("local", "silent", "npm"));
        mailyard.as(null).get("/v1/auth/oauth/other").then().statusCode(404);
    }

    @Test
    void theBrowserKeepsTheAttemptInAShortLivedCookie() {
        Response begun = OauthLogin.visit(mailyard.as(null), "/v1/auth/oauth/local");

        assertThat(begun.header("Location"))
                .startsWith(provider.issuer() + "/authorize?")
                .contains("code_challenge_method=S256");
        assertThat(begun.header("Set-Cookie"))
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax", "Path=/v1/auth/oauth");
        assertThat(begun.detailedCookie("mailyard_oauth").getMaxAge()).isBetween(500L, 600L);
    }

    @Test
    void aSubjectKeepsItsAccountWhenItsEmailChanges() {
        JsonNode first = login(subject, email).account();
        JsonNode second = login(subject, "New." + email).account();

        assertThat(first.get("email").asText()).isEqualTo(email);
        assertThat(first.get("plan").asText()).isEqualTo("free");
        assertThat(second.get("id")).isEqualTo(first.get("id"));
        assertThat(second.get("email").asText()).isEqualTo("new." + email);
    }

    @Test
    void firstLoginsThatRaceMakeOneAccount() {
        assertThat(Set.copyOf(Crowd.of(4, i -> login(subject, email).account().get("id"))))
                .hasSize(1);
    }

    @Test
    void anEmailNeitherJoinsAccountsNorKeepsAnybodyOut() {
        JsonNode before = login(subject, email).account();
        String registered = mailyard.as(null)
                .make("/v1/auth/register", Map.of("email", email, "password", Account.PASSWORD))
                .get("token");
        JsonNode withPassword = mailyard.as(registered).read("/v1/me/account");
        JsonNode after = login("another " + subject, email).account();

        assertThat(List.of(before.get("id"), withPassword.get("id"), after.get("id")))
                .doesNotHaveDuplicates();
        assertThat(mailyard.logIn(email).read("/v1/me/account")).isEqualTo(withPassword);
        assertThat(mailyard.operator().read("/v1/admin/accounts").get("accounts"))
                .filteredOn(account -> account.get("email").asText().equals(email))
                .extracting(account -> account.get("oauth_issuer").textValue())
                .containsExactly(provider.issuer(), null, provider.issuer());
    }

    @Test
    void entrasClaimVerifiesAnEmailToo() {
        assertThat(login(claims -> provider.sign(claims.claim("email", email).claim("xms_edov", true)))
                        .account()
                        .get("email")
                        .asText())
                .isEqualTo(email);
    }

    @Test
    void anEmailThatIsAbsentOrUnverifiedIsNotShown() {
        assertThat(login(provider::sign).account().get("email").isNull()).isTrue();
        assertThat(login(claims -> provider.sign(claims.claim("email", email).claim("email_verified", false)))
                        .account()
                        .get("email")
                        .isNull())
                .isTrue();
    }

    @Test
    void aDisabledAccountStaysOut() {
        String id = login(subject, email).account().get("id").asText();
        mailyard.operator()
                .patch("/v1/admin/accounts/" + id, Map.of("disabled", true))
                .then()
                .statusCode(200);

        login(subject, email).assertFails("account_disabled");
    }

    @Test
    void aCallbackWorksOnceAndOnlyInTheBrowserThatBeganIt() {
        OauthLogin own = login(subject, email);
        OauthLogin other = login(subject, email);

        new OauthLogin(own.browser(), own.cookie(), own.callback() + "x").assertFails("oauth_failed");
        new OauthLogin(own.browser(), own.cookie(), own.callback() + "&iss=https://other.test")
                .assertFails("oauth_failed");
        new OauthLogin(own.browser(), "", own.callback()).assertFails("oauth_failed");
        new OauthLogin(own.browser(), other.cookie(), own.callback()).assertFails("oauth_failed");
        own.account();
        own.assertFails("oauth_failed");
    }

    @ParameterizedTest
    @CsvSource({"nonce, other", "nonce,", "aud, other", "azp, other", "iss, https://other.test", "sub,", "exp,"})
    void anIdTokenWithAWrongOrMissingClaimIsRefused(String claim, String value) {
        login(claims -> provider.sign(claims.claim(claim, value))).assertFails("oauth_failed");
    }

    @Test
    void anIdTokenThatHasExpiredOrIsSharedWithAnotherClientIsRefused() {
        login(claims -> provider.sign(
                        claims.expirationTime(Date.from(Instant.now().minusSeconds(120)))))
                .assertFails("oauth_failed");
        login(claims -> provider.sign(claims.audience(List.of(OidcStandIn.CLIENT_ID, "other"))))
                .assertFails("oauth_failed");
    }

    @Test
    void onlyAPublishedKeyMaySignAndANewOneIsPickedUp() {
        login(claims -> new PlainJWT(claims.build())).assertFails("oauth_failed");
        login(claims -> OidcStandIn.sign(claims, OidcStandIn.newKey("first"))).assertFails("oauth_failed");

        var next = OidcStandIn.newKey("next");
        login(claims -> OidcStandIn.sign(claims, next)).assertFails("oauth_failed");
        provider.publish(next);
        login(claims -> OidcStandIn.sign(claims, next)).account();
    }

    @Test
    void aProviderThatNeverAnswersIsUnavailable() {
        assertThat(OauthLogin.visit(mailyard.as(null), "/v1/auth/oauth/silent").header("Location"))
                .isEqualTo("/#/login?error=unavailable");
    }

    @Test
    void theLogHasTheCauseOnOneLineAndNoSecret() {
        OauthLogin login = login(claims -> provider.sign(claims.audience("forged\n" + subject)));
        login.assertFails("oauth_failed");
        new OauthLogin(login.browser(), login.cookie(), login.callback() + "&error=access_denied")
                .assertFails("oauth_failed");

        Path log = mailyard.data().resolve("logs/standalone.log");
        await().untilAsserted(() -> assertThat(Files.readString(log))
                .contains("forged?" + subject, "The provider answered access_denied.")
                .doesNotContain(OidcStandIn.CLIENT_SECRET, login.cookie(), login.callback()));
    }

    @Test
    void worksWithOidcProviderFromNpm() throws IOException {
        var result = Programs.run(Programs.node(
                "oidc-login.js",
                mailyard.url(),
                Integer.toString(provider.releasePort()),
                OidcStandIn.CLIENT_ID,
                OidcStandIn.CLIENT_SECRET));

        assertThat(result.status()).as(result.output()).isZero();
        assertThat(result.output()).contains("\"email\":\"ada@people.test\"");
    }

    private OauthLogin login(String who, String verifiedEmail) {
        return login(claims ->
                provider.sign(claims.subject(who).claim("email", verifiedEmail).claim("email_verified", true)));
    }

    private OauthLogin login(Function<JWTClaimsSet.Builder, JWT> idToken) {
        return OauthLogin.begin(mailyard.as(null), claims -> idToken.apply(claims.subject(subject)));
    }
}
