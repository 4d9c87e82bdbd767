package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Database;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** Tells the gateways that an account's mail has changed, for its open pages. A burst of changes makes one record. */
@Singleton
public final class ChangeHints {
    private static final Logger LOG = Logger.getLogger(ChangeHints.class);
    private static final long DELAY_MILLIS = 250;

    private final Set<String> due = ConcurrentHashMap.newKeySet();
    private final Database database;
    private final MailboxOutbox outbox;
    private final Vertx vertx;

    ChangeHints(Database database, MailboxOutbox outbox, Vertx vertx) {
        this.database = database;
        this.outbox = outbox;
        this.vertx = vertx;
    }

    /** Call it after the commit. */
    public void mailChanged(Caller caller) {
        String account = caller.getAccountId();
        if (!account.isEmpty() && due.add(account)) {
            vertx.setTimer(DELAY_MILLIS, timer -> announce(account));
        }
    }

    private void announce(String account) {
        due.remove(account);
        database.transaction(transaction -> outbox.announce(
                        transaction, Outbox.change(ChangeType.CHANGE_TYPE_MAIL_CHANGED, UUID.fromString(account))))
                .subscribe()
                .with(
                        done -> {},
                        failure -> LOG.debug("Open pages will find this change when they next look", failure));
    }
}
