package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.EntityDatabase;
import io.mailyard.lifecycle.WarmUp;
import io.mailyard.model.Ids;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;

/** Has Hibernate work out at the start how it loads a mailbox, which the first recipient would otherwise wait for. */
@Singleton
record LookUpWarmUp(MailboxRepository mailboxes) {
    void onStart(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE - 1) StartupEvent event) {
        WarmUp.inBackground(
                () -> EntityDatabase.await(() -> Panache.withSession(() -> mailboxes.findById(Ids.next()))));
    }
}
