package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.net.http.HttpResponse;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** What the gateway refuses by itself takes the body of the API that was called. */
@Isolated
class SharedErrorsIT {
    static final Map<String, Set<String>> FIELDS = Map.of(
            "/v1/me/mailboxes",
            Set.of("error", "message"),
            "/v1/api/mailboxes",
            Set.of("success", "error"),
            "/v1/inboxes",
            Set.of("error", "code"),
            "/mailboxes",
            Set.of("detail"),
            "/api/mailboxes",
            Set.of("error"));

    final Mailyard mailyard = Installations.standalone();

    @Test
    void eachApiWordsThemItsOwnWay() {
        Account account = mailyard.account("pro");
        Api user = account.newUserToken();
        assertAll(401, route -> mailyard.as(null).send("GET", route, Map.of()));
        assertAll(404, route -> user.send("GET", route + "/no/such/route", Map.of()));
        assertAll(405, route -> user.send("PUT", route, Map.of()));
        assertAll(413, route -> user.send("POST", route, Map.of("x", "x".repeat(1 << 20))));

        mailyard.servers()
                .redis()
                .run("SET mailyard:ops:" + account.id() + ":" + YearMonth.now(ZoneOffset.UTC) + " "
                        + Installations.PRO_OPS);
        assertAll(429, route -> user.send("POST", route, Map.of()));
        mailyard.whileFrozen("redis", () -> assertAll(503, route -> user.send("POST", route, Map.of())));
        await().untilAsserted(() -> assertThat(mailyard.data().resolve("logs/standalone.log"))
                .content()
                .containsPattern("A request was refused as unavailable: Redis .* No answer in 2 s"));
    }

    private static void assertAll(int status, Function<String, HttpResponse<String>> call) {
        List<String> routes = List.copyOf(FIELDS.keySet());
        var answers = Crowd.of(routes.size(), i -> call.apply(routes.get(i)));
        for (int i = 0; i < routes.size(); i++) {
            assertThat(answers.get(i).statusCode()).as(routes.get(i)).isEqualTo(status);
            assertThat(new JsonPath(answers.get(i).body()).getMap("").keySet())
                    .as(routes.get(i))
                    .isEqualTo(FIELDS.get(routes.get(i)));
        }
    }
}
