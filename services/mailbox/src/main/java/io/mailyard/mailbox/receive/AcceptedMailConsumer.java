package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Where accepted mail enters this service. Partitions are stored side by side, on as many threads as there are cores.
 * An offset is committed once its mail is stored and announced, or set aside.
 */
@Singleton
public final class AcceptedMailConsumer {
    private final List<PendingBatch> lanes = new ArrayList<>();

    AcceptedMailConsumer(RetryingWorkers workers, MailIntake intake, SetAsideRetries retries) {
        while (lanes.size() < Runtime.getRuntime().availableProcessors()) {
            RetryingWorker worker = workers.named("mail-intake");
            lanes.add(new PendingBatch(mails -> worker.untilDone(() -> retries.setAside(intake.take(mails, true)))));
        }
    }

    /** Completes when the connector may hand over the next poll. */
    @Incoming("mailbox-accepted")
    @Acknowledgment(Acknowledgment.Strategy.MANUAL)
    public Uni<Void> consume(KafkaRecordBatch<byte[], byte[]> poll) {
        Map<Integer, List<KafkaRecord<byte[], byte[]>>> byLane = poll.getRecords().stream()
                .collect(Collectors.groupingBy(record -> record.getPartition() % lanes.size()));
        return Unis.all(byLane.entrySet().stream()
                .map(lane -> lanes.get(lane.getKey()).add(pollOf(lane.getValue())))
                .toList());
    }

    private static PendingBatch.Poll pollOf(List<KafkaRecord<byte[], byte[]>> records) {
        Map<Integer, KafkaRecord<byte[], byte[]>> lastOfPartition = new HashMap<>();
        records.forEach(record -> lastOfPartition.put(record.getPartition(), record));
        return new PendingBatch.Poll(
                decode(records.stream().map(AcceptedMailConsumer::unwrapped).toList()),
                () -> lastOfPartition.values().forEach(KafkaRecord::ack));
    }

    static List<AcceptedMail> decode(List<ConsumerRecord<byte[], byte[]>> records) {
        return Records.decode(records, AcceptedMail.parser(), AcceptedMailConsumer::isStamped);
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
                && Stream.of(to.getAccountId(), to.getWorkspaceId(), to.getMailboxId(), mail.getSharedContentId())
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
