package io.mailyard.tests.sending;

import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnReplicas
class DailyCapIT {
    // Nothing listens there, so the mail stays queued.
    static final String RELAY = "smtp://127.0.0.1:9";

    @Test
    void onlyOutsideRecipientsOfSentMailCountTowardTheAccountsCap() {
        var settings = Map.of("MAILYARD_OUTBOUND", RELAY, "MAILYARD_PLANS_PRO_OUTSIDE", "3");
        Mailyard mailyard = Installations.separate("daily-cap", settings).start();
        try {
            Api free = mailyard.account("free").session();
            send(free, "a@far.test").statusCode(403).body("error", equalTo("plan_limit_reached"));

            Api pro = mailyard.account("pro").session();
            send(pro, "a@far.test, b@far.test, " + Mails.address()).statusCode(202);
            send(pro, "c@far.test, d@far.test")
                    .statusCode(429)
                    .header("Retry-After", notNullValue())
                    .body("error", equalTo("send_quota_exceeded"), "message", containsString("1 left"));
            send(pro, "c@far.test").statusCode(202);
            send(pro, Mails.address()).statusCode(202);
        } finally {
            mailyard.stop();
        }
    }

    /** From a new mailbox each time, since the cap is the account's. */
    private static ValidatableResponse send(Api api, String to) {
        String from = api.make("/v1/me/mailboxes", Map.of()).get("address");
        var answer = api.post("/v1/inbox/" + from + "/send", Map.of("to", to, "subject", "Hi"));
        return answer.then();
    }
}
