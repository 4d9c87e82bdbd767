package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class RedisIsDisposableIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("pro");
    final Api user = account.newUserToken();

    @Test
    void emptyingItLosesNoMailLetsNoRevokedTokenInAndKeepsTheOps() {
        String address = "any@" + account.newVerifiedDomain();
        mailyard.send(address, Mails.titled("Before"));
        Api revoked = account.newUserToken();
        revoked.delete("/v1/tokens/" + revoked.get("/v1/tokens").path("tokens[1].id"))
                .then()
                .statusCode(204);
        IntStream.range(0, 3).forEach(i -> user.post("/v1/inbox").then().statusCode(201));
        await().atMost(Duration.ofSeconds(10))
                .until(() -> mailyard.servers()
                        .postgres()
                        .run("select used from auth.monthly_ops where account_id = ?", account.id())
                        .equals(List.of("3")));
        // After another test has frozen Redis, the cache is passed by for a few seconds.
        await().untilAsserted(() -> {
            user.get("/v1/inbox/" + address).then().statusCode(200);
            assertThat(mailyard.servers().redis().run("KEYS *"))
                    .contains("mailyard:token:", "mailyard:domain:")
                    .doesNotContain(user.token());
        });

        assertThat(mailyard.servers().redis().run("FLUSHALL")).isEqualTo("+OK");

        mailyard.send(address, Mails.titled("After"));
        assertThat(user.subjects(address, 2)).containsExactly("Before", "After");
        revoked.get("/v1/ops").then().statusCode(401);
        user.get("/v1/ops").then().body("used", equalTo(3));
    }

    @Test
    void whileItIsFrozenMailFlowsAndWhatCannotBeLimitedOrRevokedIs503() {
        String address = Mails.address();
        Api operator = mailyard.operator();

        mailyard.whileFrozen("redis", () -> {
            var limited = user.begin("/v1/ops");
            var disabling = CompletableFuture.supplyAsync(
                    () -> operator.send("PATCH", "/v1/admin/accounts/" + account.id(), Map.of("disabled", true)));
            mailyard.send(address, Mails.titled("During"));

            assertThat(operator.subjects(address, 1)).containsExactly("During");
            assertThat(List.of(limited.join(), disabling.join())).allMatch(answer -> answer.statusCode() == 503);
        });

        user.get("/v1/ops").then().statusCode(200);
    }
}
