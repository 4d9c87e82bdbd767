package io.mailyard.mailbox.receive;

import io.mailyard.async.Subscribers;
import io.mailyard.database.Database;
import io.mailyard.mailbox.store.Emails;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Lets a call wait for emails to be stored. It asks PostgreSQL once, and is woken after that. */
@Singleton
public final class StoreWaiters {
    private final Subscribers<Consumer<String>> byEmail = new Subscribers<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Database database;

    StoreWaiters(Database database) {
        this.database = database;
    }

    /** It waits without end, so the caller must give it up in time. */
    public Uni<Void> untilStored(List<String> emailIds) {
        return Uni.createFrom().emitter(emitter -> {
            Set<String> missing = ConcurrentHashMap.newKeySet();
            missing.addAll(emailIds);
            Consumer<String> hear = id -> {
                if (missing.remove(id) && missing.isEmpty()) {
                    emitter.complete(null);
                }
            };
            waiting.incrementAndGet();
            emailIds.forEach(id -> byEmail.add(id, hear));
            emitter.onTermination(() -> {
                emailIds.forEach(id -> byEmail.remove(id, hear));
                waiting.decrementAndGet();
            });
            Emails.known(database, emailIds.stream().map(UUID::fromString).toList())
                    .subscribe()
                    .with(stored -> stored.forEach(id -> hear.accept(id.toString())), emitter::fail);
        });
    }

    boolean isIdle() {
        return waiting.get() == 0;
    }

    void stored(String emailId) {
        byEmail.forEach(emailId, waiter -> waiter.accept(emailId));
    }
}
