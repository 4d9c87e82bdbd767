package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaitTimeoutIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String wait = "/v1/inbox/" + Mails.address();

    @Test
    void evenTheShortestTimeoutGivesTheMailThatIsStoredOnEveryRoute() {
        Account account = mailyard.account("unlimited");
        Api owner = account.session();
        String domain = account.newVerifiedDomain();
        String address = "ann@" + domain;
        List<String> routes = List.of("/v1/inbox/" + address, "/v1/domain/" + domain, "/v1/me");
        routes.forEach(route -> owner.get(route + "?timeout=0").then().statusCode(204));

        mailyard.send(address, Mails.titled("One"));
        owner.follow(address, 1);

        for (String route : routes) {
            for (String query : List.of("?timeout=0", "?timeout=0.001", "?timeout=0&count=2")) {
                owner.get(route + query).then().statusCode(200).body("emails.subject", contains("One"));
            }
            owner.get(route + "?timeout=-1").then().statusCode(400);
        }
    }

    @Test
    void zeroIsNotHeldSoItNeedsNoPlaceUnderTheCapOnWaits() throws IOException {
        List<EventReader> streams = IntStream.range(0, 5)
                .mapToObj(i -> new EventReader(api, "/v1/sse/addr?address=" + Mails.address()))
                .toList();

        api.get(wait + "?timeout=1").then().statusCode(429).body("error", equalTo("too_many_waits"));
        api.get(wait + "?timeout=0").then().statusCode(204);
        for (EventReader stream : streams) {
            stream.close();
        }
    }

    @Test
    void aWaitIsHeldForItsTimeout() {
        long start = System.nanoTime();

        assertThat(api.statusOf("GET", wait + "?timeout=0.5", "")).isEqualTo(204);

        // A slow machine can only lengthen this.
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(500));
    }

    @Test
    void aWaitWithATimeoutEndsWhileAnEarlierOneWithoutIsStillHeld() {
        String address = Mails.address();
        var earlier = api.begin("/v1/inbox/" + address);

        api.get("/v1/inbox/" + address + "?timeout=0.2s").then().statusCode(204);
        mailyard.send(address, Mails.titled("Late"));

        assertThat(earlier.join().body()).contains("Late");
    }

    @Test
    void aTimeoutAboveTheServersIsLowered() {
        api.get(wait + "?timeout=86400").then().statusCode(204);
    }
}
