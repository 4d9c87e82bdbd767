package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Transaction;
import io.mailyard.database.replay.ReplayedTopic;
import io.mailyard.kafka.Records;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.mailbox.receive.MailEventPublisher;
import io.mailyard.mailbox.receive.MailEvents;
import io.mailyard.mailbox.receive.SentCopies;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.Ids;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.DeliveryReport;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatus;
import io.mailyard.proto.mail.RecipientStatuses;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Shows the delivery service's reports on the sent copy and in the mail log, and announces each recipient's fate. */
@Singleton
public final class DeliveryReportConsumer implements ReplayedTopic {

    private final RetryingWorker worker;
    private final Database database;
    private final MailEventPublisher events;

    DeliveryReportConsumer(RetryingWorkers workers, Database database, MailEventPublisher events) {
        this.worker = workers.named("delivery-reports");
        this.database = database;
        this.events = events;
    }

    @Incoming("mailbox-reports")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<DeliveryReport> reports = decode(records);
        return worker.untilDone(() -> noteAll(reports));
    }

    @Override
    public Topic topic() {
        return Topic.DELIVERY_REPORTS;
    }

    @Override
    public void replay(List<ConsumerRecord<byte[], byte[]>> records) {
        noteAll(decode(records));
    }

    private static List<DeliveryReport> decode(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        return Records.decode(
                records,
                DeliveryReport.parser(),
                report -> Ids.parse(report.getEmailId()).isPresent());
    }

    private void noteAll(List<DeliveryReport> reports) {
        List<MailEvent> outcomes = new ArrayList<>();
        for (DeliveryReport report : reports) {
            WithOwner<EmailSummary> email = Unis.await(database.transaction(transaction -> note(transaction, report)));
            MailEvents.outcome(email, report.getStatus()).ifPresent(outcomes::add);
        }
        events.publish(outcomes);
    }

    private static Uni<WithOwner<EmailSummary>> note(Transaction transaction, DeliveryReport report) {
        return EmailUpdates.changeRecipients(
                        transaction, UUID.fromString(report.getEmailId()), known -> updated(known, report.getStatus()))
                .call(() -> SendLog.reported(transaction, report))
                .map(copy ->
                        new WithOwner<>(Owner.of(report.getSender()), copy.orElseGet(() -> ofRemovedCopy(report))));
    }

    // A replayed report must not turn the clock back.
    private static RecipientStatuses updated(RecipientStatuses statuses, RecipientStatus reported) {
        RecipientStatuses.Builder all = statuses.toBuilder();
        for (int i = 0; i < all.getStatusesCount(); i++) {
            RecipientStatus known = all.getStatuses(i);
            if (known.getEmail().equals(reported.getEmail())
                    && !SentCopies.isFinal(known)
                    && (SentCopies.isFinal(reported) || !SentCopies.isRecovered(known))
                    && known.getAttempts() <= reported.getAttempts()) {
                all.setStatuses(i, reported);
            }
        }
        return all.build();
    }

    private static EmailSummary ofRemovedCopy(DeliveryReport report) {
        return EmailSummary.newBuilder()
                .setId(report.getEmailId())
                .setAddress(report.getSender().getAddress())
                .setTag(report.getSender().getTag())
                .setMailboxId(report.getSender().getMailboxId())
                .build();
    }
}
