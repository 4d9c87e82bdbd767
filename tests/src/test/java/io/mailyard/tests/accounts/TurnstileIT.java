package io.mailyard.tests.accounts;

import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.TurnstileStandIn;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnReplicas
class TurnstileIT {
    final Api visitor = Installations.split().as(null);

    @ParameterizedTest
    @CsvSource({"pass, 201,", "forged, 403, turnstile_failed", "'', 403, turnstile_failed", "offline, 503, unavailable"
    })
    void theVerifierDecidesWhoGetsAnAnonymousToken(String token, int status, String error) {
        visitor.post("/v1/sessions/anon", Map.of("cf-turnstile-response", token))
                .then()
                .statusCode(status)
                .body("error", equalTo(error));
    }

    @Test
    void aWrongSecretIsNotBlamedOnTheVisitorAndIsLogged() {
        visitor.post("/v1/sessions/anon", Map.of("turnstile_token", TurnstileStandIn.WRONG_SECRET))
                .then()
                .statusCode(503);

        Mailyard mailyard = Installations.split();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> (mailyard.log("auth") + mailyard.log("auth-2"))
                        .contains("[invalid-input-secret]. Check MAILYARD_TURNSTILE_SECRET"));
    }

    @Test
    void aLoginNeedsItTooAndConfigSaysSo() {
        visitor.post("/v1/auth/login", Map.of("email", "a@people.test", "password", "any"))
                .then()
                .statusCode(403)
                .body("error", equalTo("turnstile_failed"));
        visitor.get("/v1/config").then().body("turnstile", equalTo(true), "turnstile_site_key", equalTo("site-key"));
    }

    @Test
    void aClosedSignUpNamesItsSetting() {
        visitor.post("/v1/auth/register", Map.of("email", "a@people.test", "password", Account.PASSWORD))
                .then()
                .statusCode(403)
                .body("message", containsString("MAILYARD_SIGNUP"));
    }
}
