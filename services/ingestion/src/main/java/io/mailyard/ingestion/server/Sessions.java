package io.mailyard.ingestion.server;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.session.Connection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.Shutdown;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.verb.Verb;
import io.mailyard.mailports.loop.ConnectionLoop;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The open sessions of a port: who is let in, and how they end when the server stops. */
final class Sessions {
    /** A mail whose last byte came just within the grace period still has to hear from DNS and from Kafka. */
    private static final Duration LAST_ANSWER = Duration.ofSeconds(11);

    private final SmtpLimits limits;
    private final Reply greeting;
    private final Map<String, Verb> verbs;
    private final Shutdown shutdown = new Shutdown();
    private final Set<SmtpSession> open = new HashSet<>();
    private final Map<InetAddress, Integer> openByClient = new HashMap<>();

    Sessions(DomainName hostname, SmtpLimits limits, Map<String, Verb> verbs) {
        this.greeting = new Reply(220, "", hostname.ascii() + " ESMTP Mailyard");
        this.limits = limits;
        this.verbs = verbs;
    }

    /** Behind a load balancer, the client is the one that its PROXY header names. */
    void begin(Connection connection, ConnectionLoop loop, InetAddress client) {
        SmtpSession smtp = new SmtpSession(connection, loop, client, limits, shutdown);
        Optional<Reply> refusal = admit(smtp);
        if (refusal.isPresent()) {
            connection.send(refusal.get());
            return;
        }
        // A client that has left keeps its place until its last command is done with.
        new CommandLoop(smtp, verbs)
                .run(greeting)
                .subscribe()
                .with(over -> connection.closed().thenRun(() -> remove(smtp)));
    }

    /** Returns when every session has ended, or has been cut off for failing to. */
    synchronized void drain() {
        shutdown.begin(limits.shutdownGrace());
        try {
            for (Duration longest : List.of(limits.shutdownGrace(), LAST_ANSWER)) {
                open.forEach(smtp -> smtp.loop().execute(smtp.input()::wake));
                awaitNone(longest);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        open.forEach(smtp -> smtp.loop().execute(smtp.connection()::abort));
    }

    private synchronized void awaitNone(Duration longest) throws InterruptedException {
        long deadline = System.nanoTime() + longest.toNanos();
        while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
            NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    /** Gives the refusal if there is no room. */
    private synchronized Optional<Reply> admit(SmtpSession smtp) {
        if (shutdown.hasBegun()) {
            return Optional.of(Shutdown.REPLY);
        }
        if (open.size() >= limits.maxConnections()) {
            return Optional.of(limits.tooManyConnections());
        }
        if (openByClient.getOrDefault(smtp.client(), 0) >= limits.maxConnectionsPerClient()) {
            return Optional.of(limits.tooManyConnectionsFromClient());
        }
        open.add(smtp);
        openByClient.merge(smtp.client(), 1, Integer::sum);
        return Optional.empty();
    }

    private synchronized void remove(SmtpSession smtp) {
        open.remove(smtp);
        openByClient.computeIfPresent(smtp.client(), (client, count) -> count == 1 ? null : count - 1);
        notifyAll();
    }
}
