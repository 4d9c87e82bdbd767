package io.mailyard.tests.imap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnReplicas
class ReplicasIT {
    @Test
    void anIdleOverTlsOnEitherReplicaHearsOfMailFlagsAndDeletions() throws Exception {
        Mailyard mailyard = Installations.split();
        Inbox inbox = Inbox.in(mailyard);
        var replicas = mailyard.parts("imap");
        assertThat(inbox.port()).isEqualTo(replicas.get(0).port("imaps"));
        try (Imap first = new Imap(replicas.get(0).port("imaps"), "127.0.0.44");
                Imap second = new Imap(replicas.get(1).port("imaps"), "127.0.0.44")) {
            for (Imap imap : List.of(first, second)) {
                imap.shakeHands();
                imap.ok(inbox.login());
                imap.ok("SELECT INBOX");
                imap.write("a IDLE\r\n");
                imap.until("+ ");
            }

            String email = "/v1/email/" + inbox.fill(1).get(0);
            assertThat(List.of(first.read(), second.read())).containsOnly("* 1 EXISTS");
            inbox.api().patch(email, Map.of("read", true));
            assertThat(List.of(first.read(), second.read())).containsOnly("* 1 FETCH (UID 1 FLAGS (\\Seen))");
            inbox.api().delete(email);
            assertThat(List.of(first.read(), second.read())).containsOnly("* 1 EXPUNGE");
        }
    }
}
