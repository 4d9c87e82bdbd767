package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.outbox.Outbox;
import io.mailyard.database.outbox.OutboxRelay;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;

@Singleton
@Startup
public final class MailboxOutbox extends Outbox {
    MailboxOutbox(OutboxRelay relay) {
        super("mailbox", relay);
    }
}
