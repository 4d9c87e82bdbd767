package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.kafka.ChangeHandler;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.BulkChanges;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.Positions;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Removes what a deleted account, workspace or mailbox leaves behind. */
@Singleton
public final class ChangeConsumer extends ChangeHandler {
    private final Database database;
    private final MailboxOutbox outbox;

    ChangeConsumer(MailboxOutbox outbox, RetryingWorkers workers, Database database) {
        super(workers.named("mailbox-changes"));
        this.database = database;
        this.outbox = outbox;
    }

    @Incoming("mailbox-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        UUID account = UUID.fromString(change.getAccountId());
        if (change.getType() == ChangeType.CHANGE_TYPE_ACCOUNT_DELETED) {
            Tombstones.addAccount(database, account).await().indefinitely();
            Positions.holdWriters(database, List.of(Positions.Clock.ofAccount(account)))
                    .chain(() -> Removal.remove(database, Selection.ownedBy(Owner.account(account))))
                    .await()
                    .indefinitely();
            // In the order in which writers lock them.
            run(Sql.of("delete from mailbox.mailboxes where id = any(array(")
                    .add("select id from mailbox.mailboxes where account_id = ? order by id for update))", account));
            for (String table : List.of(
                    "mailbox.rules",
                    "mailbox.identities",
                    "mailbox.receipts",
                    "mailbox.archive_use",
                    "mailbox.outside_use")) {
                run(Sql.of("delete from " + table + " where account_id = ?", account));
            }
            // Its addresses on shared domains stay blocked, or their next holder would get its password resets.
            run(Sql.of("delete from mailbox.addresses where account_id = ? and domain_owner <> ''", account));
            run(Sql.of("update mailbox.addresses set account_id = null where account_id = ?", account));
        } else if (change.getType() == ChangeType.CHANGE_TYPE_WORKSPACE_DELETED) {
            UUID workspace = UUID.fromString(change.getSubjectId());
            run(Sql.of("delete from mailbox.rules where account_id = ? and workspace_id = ?", account, workspace));
            database.transaction(transaction -> Sql.of("delete from mailbox.identities")
                            .add("where account_id = ? and workspace_id = ? returning id", account, workspace)
                            .list(transaction, row -> row.getUUID(0).toString())
                            .chain(ids -> Unis.inTurn(
                                    ids,
                                    id -> outbox.announce(
                                            transaction,
                                            Outbox.change(ChangeType.CHANGE_TYPE_IDENTITY_DELETED, account)
                                                    .setSubjectId(id)))))
                    .await()
                    .indefinitely();
        } else if (change.getType() == ChangeType.CHANGE_TYPE_MAILBOX_DELETED) {
            // The request has done this already, unless an older version served it.
            BulkChanges.deleteAll(database, UUID.fromString(change.getSubjectId()))
                    .await()
                    .indefinitely();
        }
    }

    private void run(Sql statement) {
        statement.update(database).await().indefinitely();
    }
}
