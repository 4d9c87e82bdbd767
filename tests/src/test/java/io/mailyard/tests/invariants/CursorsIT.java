package io.mailyard.tests.invariants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Cursors never skip or repeat, whatever the replicas and clocks do. */
@OnReplicas
class CursorsIT {
    final Mailyard mailyard = Installations.split();
    final String address = Mails.address();

    /** Spread over all partitions, the records make both replicas write to one address, as during a rebalance. */
    @Test
    void aFollowerSeesEachMailOnceWhileTwoReplicasWriteToItsAddress() throws Exception {
        List<String> subjects =
                IntStream.range(0, 400).mapToObj(i -> "Mail " + i).toList();
        var follower = CompletableFuture.supplyAsync(() -> mailyard.operator().subjects(address, subjects.size()));

        try (var producer = mailyard.servers().kafka().producer()) {
            int partitions = producer.partitionsFor(Kafka.ACCEPTED).size();
            for (int i = 0; i < subjects.size(); i++) {
                producer.send(new ProducerRecord<>(Kafka.ACCEPTED, i % partitions, null, accepted(subjects.get(i))))
                        .get();
            }
        }

        assertThat(follower.join()).containsExactlyInAnyOrderElementsOf(subjects);
    }

    @Test
    void noMailBecomesVisibleWhileAnEarlierWriterHasYetToCommit() throws Exception {
        try (var writer = mailyard.servers().postgres().connect();
                var statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("select * from mailbox.clocks order by stripe for update");
            mailyard.send(address, Mails.titled("Later"));

            mailyard.operator().get("/v1/inbox/" + address).then().statusCode(204);
            writer.commit();
        }

        assertThat(mailyard.operator().subjects(address, 1)).containsExactly("Later");
    }

    @Test
    void positionsRiseWhenTheClockHasGoneBack() {
        long ahead = (System.currentTimeMillis() + 3_000) * 1_000;
        mailyard.servers().postgres().run("update mailbox.clocks set position = ?", ahead);

        mailyard.send(address, Mails.titled("After the step"));

        mailyard.operator().follow(address, 1);
        mailyard.operator()
                .get("/v1/inbox/" + address + "?since=" + ahead)
                .then()
                .statusCode(200);
    }

    private byte[] accepted(String subject) {
        ByteString raw = ByteString.copyFrom(Mails.titled(subject), UTF_8);
        return AcceptedMail.newBuilder()
                .setEmailId(UUID.randomUUID().toString())
                .setRecipient(Recipient.newBuilder().setAddress(address))
                .setRaw(Raw.newBuilder().setInline(raw))
                .setSize(raw.size())
                .build()
                .toByteArray();
    }
}
