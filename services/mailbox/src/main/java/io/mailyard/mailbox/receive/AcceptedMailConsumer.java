package io.mailyard.mailbox.receive;

import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Where accepted mail enters this service. An offset is committed once its mail is stored and announced. */
@Singleton
public final class AcceptedMailConsumer {

    private final PendingBatch pending;

    AcceptedMailConsumer(RetryingWorkers workers, MailIntake intake) {
        RetryingWorker worker = workers.named("mail-intake");
        this.pending = new PendingBatch(mails -> worker.untilDone(() -> intake.take(mails)));
    }

    /** Completes when the connector may hand over the next poll. */
    @Incoming("mailbox-accepted")
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    public Uni<Void> consume(KafkaRecordBatch<byte[], byte[]> poll) {
        List<ConsumerRecord<byte[], byte[]>> records =
                poll.getRecords().stream().map(AcceptedMailConsumer::unwrapped).toList();
        return pending.add(new PendingBatch.Poll(
                Records.decode(records, AcceptedMail.parser(), AcceptedMailConsumer::isStamped), poll::ack));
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

    @Singleton
    @Readiness
    @Identifier("mailbox-accepted")
    static final class Membership extends GroupMembership {
        Membership() {
            super("accepted mail");
        }
    }
}
