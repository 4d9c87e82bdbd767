package io.mailyard.auth.audit;

import io.mailyard.async.Unis;
import io.mailyard.database.BulkInsert;
import io.mailyard.database.Database;
import io.mailyard.kafka.Records;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.audit.AuditEvent;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Stores the audit events of every service, each once. */
@Singleton
public final class AuditConsumer {
    private static final BulkInsert<AuditEvent> INSERT = BulkInsert.<AuditEvent>into("auth.audit_log")
            .bigint("at", event -> Times.toPosition(Times.fromProto(event.getTime())))
            .uuid("id", event -> UUID.fromString(event.getId()))
            .uuid("account_id", event -> Ids.parse(event.getAccountId()).orElse(null))
            .text("action", AuditEvent::getAction)
            .text("target", AuditEvent::getTarget)
            .bytes("event", AuditEvent::toByteArray);

    private final RetryingWorker worker;
    private final Database database;

    AuditConsumer(RetryingWorkers workers, Database database) {
        this.worker = workers.named("audit-events");
        this.database = database;
    }

    @Incoming("auth-audit")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<AuditEvent> events = Records.decode(
                records, AuditEvent.parser(), event -> Ids.parse(event.getId()).isPresent());
        return worker.untilDone(() -> Unis.await(INSERT.run(database, events, "on conflict do nothing")));
    }
}
