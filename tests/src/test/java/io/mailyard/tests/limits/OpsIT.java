package io.mailyard.tests.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OpsIT {
    static final int QUOTA = Installations.PRO_OPS;

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("pro");
    final Api user = account.newUserToken();

    @Test
    void onlyTheDocumentedRoutesCount() {
        String address = Mails.address();
        mailyard.send(address, Mails.withFile(new byte[1]));
        String email = "/v1/emails/" + user.firstId(address);
        user.get("/v1/inbox/" + address + "/emails")
                .then()
                .header("X-Ops-Limit", "" + QUOTA)
                .header("X-Ops-Remaining", "" + QUOTA);

        user.post("/v1/inbox").then().header("X-Ops-Remaining", "" + (QUOTA - 1));
        user.post("/v1/mailboxes");
        user.get(email);
        user.get(email + "/raw").then().header("X-Ops-Remaining", "" + (QUOTA - 4));
        user.get(email + "/attachments/0");
        user.delete(email);

        String resets = YearMonth.now(ZoneOffset.UTC).plusMonths(1) + "-01T00:00:00.000Z";
        user.get("/v1/ops")
                .then()
                .body(
                        "",
                        equalTo(Map.of(
                                "plan",
                                "pro",
                                "limit",
                                QUOTA,
                                "used",
                                5,
                                "remaining",
                                QUOTA - 5,
                                "resets_at",
                                resets)));
    }

    @Test
    void aFailedRequestAndASessionCostNothing() {
        user.get("/v1/email/" + UUID.randomUUID()).then().statusCode(404).header("X-Ops-Remaining", "" + QUOTA);
        user.post("/v1/inbox", "{").then().statusCode(400).header("X-Ops-Remaining", "" + QUOTA);
        account.session().post("/v1/inbox").then().statusCode(201).header("X-Ops-Remaining", "" + QUOTA);
    }

    @Test
    void withNoLimitTheHeadersSayUnlimitedAndJsonSaysNull() {
        Api unlimited = mailyard.account("unlimited").newUserToken();

        unlimited.post("/v1/inbox").then().header("X-Ops-Limit", "unlimited").header("X-Ops-Remaining", "unlimited");
        unlimited.get("/v1/ops").then().body("limit", nullValue(), "remaining", nullValue(), "used", equalTo(1));
    }

    @Test
    void aFailingRequestWhoseClientHangsUpCostsNothing() throws Exception {
        user.get("/v1/ops");
        for (int millis = 0; millis < 12; millis++) {
            try (var socket = new Socket(
                    InetAddress.getLoopbackAddress(), URI.create(user.url()).getPort())) {
                socket.getOutputStream()
                        .write(("GET /v1/email/" + UUID.randomUUID() + " HTTP/1.1\r\nHost: x\r\nx-api-token: "
                                        + user.token() + "\r\n\r\n")
                                .getBytes(UTF_8));
                Thread.sleep(millis);
            }
        }

        await().during(Duration.ofSeconds(1)).until(() -> user.get("/v1/ops").<Integer>path("used") == 0);
    }
}
