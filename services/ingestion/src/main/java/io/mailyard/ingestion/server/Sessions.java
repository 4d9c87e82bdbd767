package io.mailyard.ingestion.server;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.mailyard.ingestion.session.Connection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.Shutdown;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.subethamail.smtp.server.Session;
import org.subethamail.smtp.server.SessionHandler;

/** The open sessions of a port: who is let in, and how they end when the server stops. */
final class Sessions implements SessionHandler {
    /** A mail whose last byte came just within the grace period still has to hear from DNS and from Kafka. */
    private static final Duration LAST_ANSWER = Duration.ofSeconds(11);

    private final SmtpLimits limits;
    private final Shutdown shutdown = new Shutdown();
    private final Set<Connection> open = new HashSet<>();
    private final Map<InetAddress, Integer> openByClient = new HashMap<>();

    Sessions(SmtpLimits limits) {
        this.limits = limits;
    }

    @Override
    public synchronized SessionAcceptance accept(Session session) {
        // The session's address, not the socket's: behind a PROXY header, only this one is the client's.
        InetAddress client = session.getRemoteAddress().getAddress();
        if (shutdown.hasBegun()) {
            return refusal(Shutdown.REPLY);
        }
        if (open.size() >= limits.maxConnections()) {
            return refusal(limits.tooManyConnections());
        }
        if (openByClient.getOrDefault(client, 0) >= limits.maxConnectionsPerClient()) {
            return refusal(limits.tooManyConnectionsFromClient());
        }
        try {
            Connection connection = new Connection(session.getSocket());
            session.setSocket(new SessionSocket(new SmtpSession(connection, client, limits, shutdown)));
            open.add(connection);
            openByClient.merge(client, 1, Integer::sum);
            return SessionAcceptance.success();
        } catch (IOException e) {
            return refusal(new Reply(421, "4.4.2", "The connection is broken."));
        }
    }

    @Override
    public void onSessionEnd(Session session) {
        SmtpSession smtp = SessionSocket.smtpOf(session);
        smtp.connection().close();
        synchronized (this) {
            open.remove(smtp.connection());
            openByClient.computeIfPresent(smtp.client(), (client, count) -> count == 1 ? null : count - 1);
            notifyAll();
        }
    }

    synchronized void abortStalled() {
        open.forEach(connection -> connection.abortIfWritingFor(limits.idleTimeout()));
    }

    /** Returns when every session has ended, or has been cut off for failing to. */
    synchronized void drain() {
        shutdown.begin(limits.shutdownGrace());
        long deadline =
                System.nanoTime() + limits.shutdownGrace().plus(LAST_ANSWER).toNanos();
        try {
            while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
                NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        open.forEach(Connection::abort);
    }

    private static SessionAcceptance refusal(Reply reply) {
        return SessionAcceptance.failure(reply.code(), reply.status() + " " + String.join(" ", reply.lines()));
    }
}
