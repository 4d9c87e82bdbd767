package io.mailyard.auth.token;

import io.mailyard.database.Sessions;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.ChangeHandler;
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
    private final Transactions transactions;

    ChangeConsumer(TokenRepository tokens, Transactions.Factory transactions) {
        super("auth-changes");
        this.tokens = tokens;
        this.transactions = transactions.in("auth");
    }

    @Incoming("auth-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        if (change.getType() == ChangeType.CHANGE_TYPE_MAILBOX_DELETED) {
            Sessions.await(() ->
                    transactions.run(effects -> tokens.list("mailboxId", UUID.fromString(change.getSubjectId()))
                            .chain(keys -> Unis.inTurn(keys, key -> tokens.revoke(key, effects)))));
        }
    }
}
