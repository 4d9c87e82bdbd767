package io.mailyard.mailbox.retention;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.intake.Positions;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.Records;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Removes a deleted account's mail. */
@Singleton
public final class ChangeConsumer {
    private final BatchWorker worker = new BatchWorker("mailbox-changes");
    private final Pool database;

    ChangeConsumer(Pool database) {
        this.database = database;
    }

    @Incoming("mailbox-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return worker.untilDone(() -> {
            for (Change change : Records.changes(records)) {
                if (change.getType() == ChangeType.CHANGE_TYPE_ACCOUNT_DELETED) {
                    purge(UUID.fromString(change.getAccountId())).await().indefinitely();
                }
            }
        });
    }

    private Uni<Integer> purge(UUID account) {
        return Sql.of("insert into mailbox.deleted_accounts values (?) on conflict do nothing", account)
                .update(database)
                .call(() -> Positions.awaitWriters(database, account))
                .call(() -> Removal.removeInSteps(database, Sql.of("account_id = ?", account)))
                .call(() -> ArchiveUse.forget(database, account));
    }

    @PreDestroy
    void stop() {
        worker.close();
    }
}
