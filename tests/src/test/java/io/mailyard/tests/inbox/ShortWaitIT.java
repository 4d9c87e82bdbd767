package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import org.junit.jupiter.api.Test;

/** On the installation whose waits last the full 25 seconds, where the order of two answers is beyond doubt. */
@OnReplicas
class ShortWaitIT {
    @Test
    void aWaitWithATimeoutEndsWhileAnEarlierOneWithoutIsStillHeld() {
        Mailyard mailyard = Installations.split();
        Api api = mailyard.operator();
        String address = Mails.address();
        var earlier = api.begin("/v1/inbox/" + address);

        api.get("/v1/inbox/" + address + "?timeout=0.2s").then().statusCode(204);
        mailyard.send(address, Mails.titled("Late"));

        assertThat(earlier.join().body()).contains("Late");
    }
}
