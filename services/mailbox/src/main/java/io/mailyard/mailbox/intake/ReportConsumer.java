package io.mailyard.mailbox.intake;

import io.mailyard.database.Rows;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.Records;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.DeliveryReport;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatus;
import io.mailyard.proto.mail.RecipientStatuses;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlConnection;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Shows the delivery service's reports on the sent copy, and announces each recipient's fate. */
@Singleton
public final class ReportConsumer {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BatchWorker worker = new BatchWorker("delivery-reports");
    private final Pool database;
    private final MailEventPublisher events;

    ReportConsumer(Pool database, MailEventPublisher events) {
        this.database = database;
        this.events = events;
    }

    @Incoming("mailbox-reports")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<DeliveryReport> reports = Records.decode(
                records,
                DeliveryReport.parser(),
                report -> Ids.parse(report.getEmailId()).isPresent());
        return worker.untilDone(() -> {
            List<MailEvent> outcomes = new ArrayList<>();
            for (DeliveryReport report : reports) {
                Stored email = database.withTransaction(transaction -> note(transaction, report))
                        .await()
                        .atMost(PATIENCE);
                MailEvents.outcome(email, report.getStatus()).ifPresent(outcomes::add);
            }
            events.publish(outcomes);
        });
    }

    private static Uni<Stored> note(SqlConnection transaction, DeliveryReport report) {
        UUID id = UUID.fromString(report.getEmailId());
        return Sql.of(
                        "select " + EmailRows.SUMMARY
                                + ", recipients from mailbox.emails where id = ? for no key update",
                        id)
                .first(transaction, row -> row)
                .call(found -> found.isEmpty()
                        ? Unis.done()
                        : Sql.of("update mailbox.emails set recipients = ?", updated(found.get(), report.getStatus()))
                                .add("where id = ?", id)
                                .update(transaction))
                .map(found -> new Stored(
                        found.map(EmailRows::summary).orElseGet(() -> ofRemovedCopy(report)),
                        Owner.of(report.getSender())));
    }

    // A replayed report must not turn the clock back.
    private static Buffer updated(Row row, RecipientStatus news) {
        RecipientStatuses.Builder all = Rows.message(row, "recipients", RecipientStatuses.parser()).toBuilder();
        for (int i = 0; i < all.getStatusesCount(); i++) {
            RecipientStatus known = all.getStatuses(i);
            if (known.getEmail().equals(news.getEmail())
                    && !SentCopies.isFinal(known)
                    && known.getAttempts() <= news.getAttempts()) {
                all.setStatuses(i, news);
            }
        }
        return Buffer.buffer(all.build().toByteArray());
    }

    private static EmailSummary ofRemovedCopy(DeliveryReport report) {
        return EmailSummary.newBuilder()
                .setId(report.getEmailId())
                .setAddress(report.getSender().getAddress())
                .setTag(report.getSender().getTag())
                .setMailboxId(report.getSender().getMailboxId())
                .build();
    }

    @PreDestroy
    void stop() {
        worker.close();
    }
}
