package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Waits are held for 25 seconds here, so one that ends sooner was ended by the news. */
@OnReplicas
class RevocationIT {
    final Mailyard mailyard = Installations.split();
    final Account account = mailyard.account("unlimited");
    final Api user = account.newUserToken();

    @Test
    void aRevokedTokenIsOutOnEveryGatewayWithItsWaitsAndStreams() throws IOException {
        String id = user.get("/v1/tokens").path("tokens[0].id");

        assertEnds(
                401, () -> account.session().delete("/v1/tokens/" + id).then().statusCode(204));
    }

    @Test
    void soIsADisabledAccount() throws IOException {
        assertEnds(
                403,
                () -> mailyard.operator()
                        .patch("/v1/admin/accounts/" + account.id(), Map.of("disabled", true))
                        .then()
                        .statusCode(200));
    }

    private void assertEnds(int status, Runnable change) throws IOException {
        List<Api> gateways = mailyard.throughEachGateway(user);
        var waits = gateways.stream()
                .map(gateway -> gateway.begin("/v1/inbox/" + Mails.address()))
                .toList();
        var streams = gateways.stream()
                .map(gateway -> new EventReader(gateway, "/v1/sse/user"))
                .toList();

        change.run();

        assertThat(gateways)
                .hasSize(2)
                .allMatch(gateway -> gateway.get("/v1/ops").statusCode() == status);
        assertThat(waits)
                .allSatisfy(wait -> assertThat(wait.thenApply(HttpResponse::statusCode))
                        .succeedsWithin(Duration.ofSeconds(10))
                        .isEqualTo(status));
        for (EventReader stream : streams) {
            stream.awaitEnd();
            stream.close();
        }
    }
}
