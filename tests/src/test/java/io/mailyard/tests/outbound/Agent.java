package io.mailyard.tests.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.Map;

/** A new account's mailbox, which sends. */
record Agent(Account account, Api api, String address) {
    static Agent on(Mailyard mailyard) {
        Account account = mailyard.account("unlimited");
        return new Agent(
                account,
                account.session(),
                account.session().make("/v1/me/mailboxes", Map.of()).get("address"));
    }

    /** Gives the id of the sent copy. */
    String send(String... to) {
        return post("/v1/inbox/" + address + "/send", Map.of("to", to, "subject", "Hello", "text", "Grüße\n.\n"));
    }

    String post(String path, Map<String, Object> draft) {
        var answer = api.post(path, draft);
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(202);
        return answer.path("id");
    }

    JsonPath email(Object id) {
        return api.get("/v1/email/" + id).jsonPath();
    }

    /** The sent copy, once its recipients have these statuses. */
    JsonPath awaitStatuses(String id, String... statuses) {
        await().pollInterval(Duration.ofMillis(300))
                .atMost(Duration.ofSeconds(90))
                .untilAsserted(() -> assertThat(email(id).<String>getList("recipients.status"))
                        .as(() -> email(id).getString("recipients"))
                        .containsExactly(statuses));
        return email(id);
    }

    /** The mail with this number, counted from 1, that it has received. */
    JsonPath received(int number) {
        return email(api.follow(address, number).get(number - 1).get("id"));
    }
}
