package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.proto.events.MailEvent;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A replayed record makes no second copy, keeps its event id, and brings nothing back. */
class OnceIT {
    final Mailyard mailyard = Installations.standalone();
    final Kafka kafka = mailyard.servers().kafka();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @BeforeEach
    void deliver() {
        mailyard.send(address, Mails.titled("Original"));
        api.follow(address, 1);
    }

    @Test
    void aReplayPublishesTheSameEventAndStoresNothing() throws Exception {
        replayThenSendLast();

        assertThat(api.subjects(address, 2)).containsExactly("Original", "Last");
        var events = await().until(() -> kafka.read(Kafka.EVENTS, address), records -> records.size() == 3);
        MailEvent first = MailEvent.parseFrom(events.get(0).value());
        assertThat(first.getEmailId()).isEqualTo(api.firstId(address));
        assertThat(MailEvent.parseFrom(events.get(1).value())).isEqualTo(first);
        assertThat(MailEvent.parseFrom(events.get(2).value()).getId()).isNotEqualTo(first.getId());
    }

    @Test
    void aReplayDoesNotBringBackDeletedMail() throws Exception {
        api.delete("/v1/email/" + api.firstId(address)).then().statusCode(204);

        replayThenSendLast();

        assertThat(api.subjects(address, 1)).containsExactly("Last");
    }

    // The last mail follows the replay in its partition, so seeing it proves that the replay was handled.
    private void replayThenSendLast() throws Exception {
        kafka.write(
                Kafka.ACCEPTED,
                address,
                kafka.read(Kafka.ACCEPTED, address).get(0).value());
        mailyard.send(address, Mails.titled("Last"));
    }
}
