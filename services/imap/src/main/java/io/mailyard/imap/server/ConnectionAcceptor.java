package io.mailyard.imap.server;

import io.mailyard.imap.connection.Connection;
import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.imap.session.Sessions;
import io.mailyard.imap.verb.Verbs;
import java.util.Optional;
import java.util.function.Function;

/** Begins a conversation with each new connection that there is room for. */
public final class ConnectionAcceptor {
    private final ImapLimits limits;
    private final Sessions sessions;
    private final Function<Connection, Session> newSession;
    private final Verbs verbs;
    private final ConnectionCounts counts;

    public ConnectionAcceptor(
            ImapLimits limits, Sessions sessions, Function<Connection, Session> newSession, Verbs verbs) {
        this.limits = limits;
        this.sessions = sessions;
        this.newSession = newSession;
        this.verbs = verbs;
        this.counts = new ConnectionCounts(limits.maxConnections(), limits.maxConnectionsPerClient());
    }

    void receive(Connection connection) {
        Optional<Reply> refusal = counts.take(connection.client());
        if (refusal.isPresent()) {
            connection.hangUp(refusal.get());
            return;
        }
        connection.onEnd(() -> counts.release(connection.client()));
        Session session = newSession.apply(connection);
        sessions.add(session);
        new Timeouts(session, limits).start();
        new CommandLoop(session, verbs).start();
    }
}
