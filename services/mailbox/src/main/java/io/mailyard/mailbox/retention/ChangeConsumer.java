package io.mailyard.mailbox.retention;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.intake.Positions;
import io.mailyard.platform.kafka.ChangeHandler;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Removes what a deleted account or mailbox leaves behind. */
@Singleton
public final class ChangeConsumer extends ChangeHandler {
    private final Pool database;

    ChangeConsumer(Pool database) {
        super("mailbox-changes");
        this.database = database;
    }

    @Incoming("mailbox-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        UUID account = UUID.fromString(change.getAccountId());
        if (change.getType() == ChangeType.CHANGE_TYPE_ACCOUNT_DELETED) {
            run(Sql.of("insert into mailbox.deleted_accounts values (?) on conflict do nothing", account));
            removeMail(account, Sql.of("account_id = ?", account));
            for (String table : List.of("mailboxes", "identities", "receipts", "archive_use", "outside_use")) {
                run(Sql.of("delete from mailbox." + table + " where account_id = ?", account));
            }
            // Its addresses on shared domains stay blocked, or their next holder would get its password resets.
            run(Sql.of("delete from mailbox.addresses where account_id = ? and domain_owner <> ''", account));
            run(Sql.of("update mailbox.addresses set account_id = null where account_id = ?", account));
        } else if (change.getType() == ChangeType.CHANGE_TYPE_MAILBOX_DELETED) {
            removeMail(account, Sql.of("mailbox_id = ?", UUID.fromString(change.getSubjectId())));
        }
    }

    private void removeMail(UUID account, Sql condition) {
        Positions.awaitWriters(database, account)
                .chain(() -> Removal.removeInSteps(database, condition))
                .await()
                .indefinitely();
    }

    private void run(Sql statement) {
        statement.update(database).await().indefinitely();
    }
}
