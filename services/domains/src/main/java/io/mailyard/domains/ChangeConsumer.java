package io.mailyard.domains;

import io.mailyard.async.Unis;
import io.mailyard.database.EntityDatabase;
import io.mailyard.kafka.ChangeHandler;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Callers;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Removes a deleted account's domains, and forgets a deleted workspace. */
@Singleton
public final class ChangeConsumer extends ChangeHandler {
    private final DomainRepository domains;
    private final DomainChanges changes;

    ChangeConsumer(RetryingWorkers workers, DomainRepository domains, DomainChanges changes) {
        super(workers.named("domains-changes"));
        this.domains = domains;
        this.changes = changes;
    }

    @Incoming("domains-changes")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return handleAll(records);
    }

    @Override
    protected void handle(Change change) {
        if (change.getType() == ChangeType.CHANGE_TYPE_ACCOUNT_DELETED) {
            EntityDatabase.await(() -> removeAll(UUID.fromString(change.getAccountId())));
        } else if (change.getType() == ChangeType.CHANGE_TYPE_WORKSPACE_DELETED) {
            EntityDatabase.await(() -> changes.forgetWorkspace(
                    UUID.fromString(change.getAccountId()), UUID.fromString(change.getSubjectId())));
        }
    }

    private Uni<List<Void>> removeAll(UUID account) {
        return changes.closeAccount(account)
                .chain(() -> Panache.withSession(() -> domains.ofAccount(account)))
                .chain(owned -> Unis.inTurn(owned, domain -> changes.remove(domain.id, Callers.SERVER)));
    }
}
