package io.mailyard.mailbox.intake;

import io.mailyard.platform.Ids;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.platform.kafka.Records;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Where accepted mail enters this service. An offset is committed once its mail is stored and announced. */
@Singleton
public final class AcceptedMailConsumer {
    private final BatchWorker worker = new BatchWorker("mail-intake");
    private final Gathering gathering = new Gathering();
    private final Intake intake;

    AcceptedMailConsumer(Intake intake) {
        this.intake = intake;
    }

    /** Completes when the connector may hand over the next poll. */
    @Incoming("mailbox-accepted")
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    public Uni<Void> consume(KafkaRecordBatch<byte[], byte[]> poll) {
        List<ConsumerRecord<byte[], byte[]>> records =
                poll.getRecords().stream().map(AcceptedMailConsumer::unwrapped).toList();
        boolean hasRoom = gathering.add(new Gathering.Poll(
                Records.decode(records, AcceptedMail.parser(), AcceptedMailConsumer::isStamped), poll::ack));
        Uni<Void> stored = worker.untilDone(this::storeWhatWaits);
        if (!hasRoom) {
            return stored;
        }
        stored.subscribe().with(done -> {});
        return Unis.done();
    }

    private void storeWhatWaits() throws IOException, InterruptedException {
        long began = System.nanoTime();
        List<Gathering.Poll> polls = gathering.waiting();
        List<AcceptedMail> batch =
                polls.stream().flatMap(poll -> poll.mails().stream()).toList();
        intake.take(batch);
        gathering.stored(polls);
        TimeUnit.NANOSECONDS.sleep(Pace.after(batch).toNanos() - (System.nanoTime() - began));
    }

    private static ConsumerRecord<byte[], byte[]> unwrapped(KafkaRecord<byte[], byte[]> record) {
        return new ConsumerRecord<>(
                record.getTopic(),
                record.getPartition(),
                ((IncomingKafkaRecord<byte[], byte[]>) record).getOffset(),
                record.getKey(),
                record.getPayload());
    }

    private static boolean isStamped(AcceptedMail mail) {
        Recipient to = mail.getRecipient();
        return Ids.parse(mail.getEmailId()).isPresent()
                && !to.getAddress().isEmpty()
                && Stream.of(to.getAccountId(), to.getWorkspaceId(), to.getMailboxId())
                        .allMatch(id -> id.isEmpty() || Ids.parse(id).isPresent());
    }

    @PreDestroy
    void stop() {
        worker.close();
    }

    @Singleton
    @Readiness
    @Identifier("mailbox-accepted")
    static final class Membership extends GroupMembership {
        Membership() {
            super("accepted mail");
        }
    }
}
