package io.mailyard.imap.session;

import io.mailyard.async.Subscribers;
import io.mailyard.imap.folder.MailStore;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Every open session of this replica, for the events that come from other threads. */
@Singleton
public final class Sessions {
    private static final Reply STOPPING = Reply.bye("[UNAVAILABLE] The server is stopping.");

    private final Set<Session> open = ConcurrentHashMap.newKeySet();
    private final Map<Session, Caller> callers = new ConcurrentHashMap<>();
    private final Subscribers<Session> byMailbox = new Subscribers<>();
    private volatile boolean stopping;

    public void add(Session session) {
        open.add(session);
        session.connection().onEnd(() -> open.remove(session));
        if (stopping) {
            end(session, STOPPING);
        }
    }

    /** Completes when all have closed. */
    public CompletableFuture<Void> endAll() {
        stopping = true;
        open.forEach(session -> end(session, STOPPING));
        return CompletableFuture.allOf(
                open.stream().map(session -> session.connection().ended()).toArray(CompletableFuture<?>[]::new));
    }

    void follow(Session session, Caller caller) {
        callers.put(session, caller);
        byMailbox.add(caller.getMailboxId(), session);
        session.connection().onEnd(() -> {
            callers.remove(session);
            byMailbox.remove(caller.getMailboxId(), session);
        });
    }

    void onMail(String mailboxId) {
        byMailbox.forEach(mailboxId, Sessions::wake);
    }

    void onChange(Change change) {
        callers.forEach((session, caller) -> {
            if (change.getType() == ChangeType.CHANGE_TYPE_MAILBOX_DELETED
                    && change.getSubjectId().equals(caller.getMailboxId())) {
                end(session, MailStore.deleted());
            } else if (change.getType() == ChangeType.CHANGE_TYPE_TOKEN_REVOKED
                    && change.getSubjectId().equals(caller.getTokenId())) {
                end(session, Session.revoked());
            } else if (change.getAccountId().equals(caller.getAccountId())) {
                recheck(session);
            }
        });
    }

    void onMissedEvents() {
        callers.keySet().forEach(session -> {
            recheck(session);
            wake(session);
        });
    }

    private static void wake(Session session) {
        session.loop().execute(session.idleSignal()::wake);
    }

    private static void end(Session session, Reply bye) {
        session.loop().execute(() -> session.connection().hangUp(bye));
    }

    /** An outage ends nothing: the session's next command is checked anyway. */
    private static void recheck(Session session) {
        session.loop()
                .execute(() -> session.recheck().subscribe().with(ignored -> {}, failure -> {
                    if (failure instanceof Rejection rejection) {
                        end(session, rejection.reply());
                    }
                }));
    }
}
