package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A mailbox's total comes from a tally, which must agree with its list through every kind of change. */
class TotalIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").session();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String inbox = "/v1/inbox/" + address;

    @Test
    void theTotalFollowsStoringBlockingSendingDeletingAndExpiry() {
        api.make("/v1/me/mailboxes/" + address + "/rules", Map.of("action", "block", "match", "spam.test"));
        mailyard.send(address, Mails.from("x@spam.test", "Blocked"));
        List.of("One", "Two", "Three").forEach(subject -> mailyard.send(address, Mails.titled(subject)));
        api.follow(address, 3);
        api.post(inbox + "/send", Map.of("to", Mails.address(), "subject", "Sent"))
                .then()
                .statusCode(202);
        await().untilAsserted(() -> assertTotals(4, 3, 1, 1));

        api.delete("/v1/email/" + api.firstId(address)).then().statusCode(204);
        assertTotals(3, 2, 1, 1);

        api.patch("/v1/me/mailboxes/" + address, Map.of("retention_seconds", 1))
                .then()
                .statusCode(200);
        await().until(() -> api.read(inbox + "/emails").get("emails").isEmpty());
        assertTotals(0, 0, 0, 0);
        await().until(() -> mailyard.servers()
                        .postgres()
                        .number(
                                "select count(*) from mailbox.tallies join mailbox.mailboxes on id = mailbox_id where address = ?",
                                address)
                == 0);
    }

    private void assertTotals(int... totals) {
        List<String> queries = List.of("", "?direction=in", "?direction=out", "?blocked=true");
        for (int i = 0; i < totals.length; i++) {
            JsonNode page = api.read(inbox + "/emails" + queries.get(i));
            assertThat(page.get("total").asInt())
                    .as(queries.get(i))
                    .isEqualTo(totals[i])
                    .isEqualTo(page.get("emails").size());
        }
    }
}
