package io.mailyard.auth.token;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.kafka.ChangeHandler;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Callers;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Revokes a deleted mailbox's keys. Until then they reach nothing, since the mailbox is gone. */
@Singleton
public final class ChangeConsumer extends ChangeHandler {

    private final TokenRepository tokens;
    private final EntityDatabase database;

    ChangeConsumer(RetryingWorkers workers, TokenRepository tokens, EntityDatabase database) {
        super(workers.named("auth-changes"));
        this.tokens = tokens;
        this.database = database;
    }

    @Incoming("auth-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        if (change.getType() == ChangeType.CHANGE_TYPE_MAILBOX_DELETED) {
            EntityDatabase.await(() ->
                    database.transaction(transaction -> tokens.list("mailboxId", UUID.fromString(change.getSubjectId()))
                            .chain(keys -> Unis.inTurn(keys, key -> tokens.revoke(key, Callers.SERVER, transaction)))));
        }
    }
}
