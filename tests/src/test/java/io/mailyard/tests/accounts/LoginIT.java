package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.restassured.response.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoginIT {
    final Mailyard mailyard = Installations.standalone();
    final Api visitor = mailyard.as(null);
    final String email = Mails.name() + "@people.test";
    final Map<String, String> login = Map.of("email", email, "password", Account.PASSWORD);

    @Test
    void registeringGivesAWeeksSessionOnTheFreePlan() {
        var answer = visitor.post("/v1/auth/register", login)
                .then()
                .statusCode(201)
                .body("token", startsWith("tm_live_"), "kind", equalTo("web_session"))
                .extract();

        assertThat(Duration.between(Instant.now(), Instant.parse(answer.path("expires_at"))))
                .isBetween(Duration.ofHours(167), Duration.ofDays(7));
        assertThat(answer.header("Set-Cookie"))
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax")
                .doesNotContain("Secure");
        mailyard.as(answer.path("token")).get("/v1/ops").then().body("plan", equalTo("free"));
        assertThat(mailyard.servers().postgres().run("select password_hash from auth.accounts where email = ?", email))
                .singleElement()
                .asString()
                .startsWith("$argon2id$");
    }

    @Test
    void anEmailMakesOneAccountHoweverItIsTypedAndRaced() {
        assertThat(Crowd.statuses(5, i -> visitor.send("POST", "/v1/auth/register", login)))
                .isEqualTo(Map.of(201, 1L, 409, 4L));

        var typed = Map.of("email", " " + email.toUpperCase(Locale.ROOT) + " ", "password", Account.PASSWORD);
        visitor.post("/v1/auth/register", typed).then().statusCode(409).body("error", equalTo("account_exists"));
        visitor.post("/v1/auth/login", typed).then().statusCode(200);
    }

    @Test
    void badInputNamesTheField() {
        visitor.post("/v1/auth/register", Map.of("email", email))
                .then()
                .statusCode(400)
                .body("message", containsString("password"));
        visitor.post("/v1/auth/register", Map.of("email", email, "password", "short"))
                .then()
                .statusCode(400)
                .body("message", containsString("8 to"));
        visitor.post("/v1/auth/register", Map.of("email", "nobody", "password", Account.PASSWORD))
                .then()
                .statusCode(400)
                .body("message", containsString("no @"));
    }

    @Test
    void aWrongPasswordAndAnUnknownEmailLookTheSame() {
        Response wrong = visitor.post(
                "/v1/auth/login", Map.of("email", mailyard.account("free").email(), "password", "wrong password"));

        assertThat(wrong.statusCode()).isEqualTo(401);
        assertThat(visitor.post("/v1/auth/login", login).asString()).isEqualTo(wrong.asString());
    }

    @Test
    void loggingOutEndsTheSessionButNoUserToken() {
        Account account = mailyard.account("free");
        Api user = account.newUserToken();

        account.session()
                .post("/v1/auth/logout")
                .then()
                .statusCode(204)
                .header("Set-Cookie", containsString("Max-Age=0"));

        account.session().get("/v1/ops").then().statusCode(401);
        user.post("/v1/auth/logout").then().statusCode(403);
        user.get("/v1/ops").then().statusCode(200);
    }

    @Test
    void aWriteThatReliesOnTheCookieNeedsOurOwnOrigin() {
        String session = mailyard.account("free").session().token();

        visitor.request()
                .cookie("mailyard_session", session)
                .get("/v1/ops")
                .then()
                .statusCode(200);
        visitor.request()
                .cookie("mailyard_session", session)
                .post("/v1/inbox")
                .then()
                .statusCode(403);
        for (var origin : Map.of("https://evil.test", 403, Installations.CORS_ORIGIN, 403, mailyard.url(), 201)
                .entrySet()) {
            visitor.request()
                    .cookie("mailyard_session", session)
                    .header("Origin", origin.getKey())
                    .post("/v1/inbox")
                    .then()
                    .statusCode(origin.getValue());
        }
    }

    @Test
    void aLoginFromAnotherSiteIsRefusedAndOneOverHttpsGetsASecureCookie() {
        visitor.request()
                .header("Origin", "https://evil.test")
                .body(login)
                .post("/v1/auth/register")
                .then()
                .statusCode(403);

        visitor.request()
                .header("X-Forwarded-Proto", "https")
                .body(login)
                .post("/v1/auth/register")
                .then()
                .statusCode(201)
                .header("Set-Cookie", containsString("Secure"));
    }

    @Test
    void guessesAreThrottledByAddressEvenWhenSentTogether() {
        assertThat(Crowd.statuses(14, i -> visitor.send("POST", "/v1/auth/login", login)))
                .isEqualTo(Map.of(401, 10L, 429, 4L));

        visitor.post("/v1/auth/login", login)
                .then()
                .statusCode(429)
                .header("Retry-After", matchesPattern("\\d\\d?"))
                .body("message", containsString("MAILYARD_THROTTLE_LOGIN"));
        mailyard.as(null).post("/v1/auth/login", login).then().statusCode(401);
    }

    @Test
    void rightPasswordsSentTogetherAreNotThrottled() {
        visitor.make("/v1/auth/register", login);

        assertThat(Crowd.statuses(12, i -> visitor.send("POST", "/v1/auth/login", login)))
                .isEqualTo(Map.of(200, 12L));
    }

    @Test
    void signUpsAreThrottled() {
        var tooShort = Map.of("email", email, "password", "x");

        assertThat(Crowd.statuses(22, i -> visitor.send("POST", "/v1/auth/register", tooShort)))
                .isEqualTo(Map.of(400, 20L, 429, 2L));
    }

    @Test
    void aClientThatIsNoProxyCannotChooseItsAddress() {
        Programs.need("curl");
        var statuses = IntStream.range(0, 62)
                .mapToObj(i -> Programs.run(
                                "curl",
                                "-s",
                                "-o",
                                "/dev/null",
                                "-w",
                                "%{http_code}",
                                "--interface",
                                "127.0.0.2",
                                "-X",
                                "POST",
                                "-H",
                                "X-Forwarded-For: 198.51.100." + i,
                                mailyard.url() + "/v1/sessions/anon")
                        .output())
                .collect(Collectors.groupingBy(status -> status, Collectors.counting()));

        assertThat(statuses).isEqualTo(Map.of("201", 60L, "429", 2L));
    }

    @Test
    void onlyConfiguredOriginsMayReadAnswers() {
        visitor.request()
                .header("Origin", Installations.CORS_ORIGIN)
                .options("/v1/inbox")
                .then()
                .statusCode(204)
                .header("Access-Control-Allow-Origin", Installations.CORS_ORIGIN)
                .header("Access-Control-Allow-Credentials", nullValue());
        visitor.request()
                .header("Origin", Installations.CORS_ORIGIN)
                .get("/v1/emails/1")
                .then()
                .statusCode(401)
                .header("Access-Control-Allow-Origin", Installations.CORS_ORIGIN);
        visitor.request()
                .header("Origin", "https://evil.test")
                .get("/v1/config")
                .then()
                .header("Access-Control-Allow-Origin", nullValue());
    }
}
