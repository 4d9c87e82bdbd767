package io.mailyard.ingestion.server;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.verb.Verb;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.settings.BadSetting;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.subethamail.smtp.server.SMTPServer;

/** One SMTP port. SubEtha accepts its connections, gives each a thread, and dispatches their commands to our verbs. */
public final class SmtpListener implements AutoCloseable {
    /** SubEtha's own cap also counts the clients being refused. It stays out of reach, so that ours is the one met. */
    private static final int REFUSALS_AT_ONCE = 1_000;

    private final ListenAddress address;
    private final Sessions sessions;
    private final SMTPServer server;
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "smtp-watchdog"));

    public SmtpListener(
            ListenAddress address, Proxies proxies, DomainName hostname, SmtpLimits limits, Map<String, Verb> verbs) {
        this.address = address;
        this.sessions = new Sessions(limits);
        this.server = SMTPServer.port(address.port())
                .bindAddress(address.host())
                .backlog(1_024)
                .hostName(hostname.ascii())
                .softwareName("Mailyard")
                .serverThreadName("smtp-acceptor")
                .maxConnections(limits.maxConnections() + REFUSALS_AT_ONCE)
                .proxyHandler(new ProxiedClients(proxies))
                .sessionHandler(sessions)
                .build();
        server.getCommandHandler().getVerbs().clear();
        verbs.forEach((name, verb) -> server.getCommandHandler().addCommand(new VerbCommand(name, verb)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The sweep throws nothing, and ends with its executor.
    public void start() {
        try {
            server.start();
        } catch (RuntimeException e) {
            if (e.getCause() instanceof BindException refused) {
                throw new BadSetting(
                        address.setting(),
                        "cannot listen on " + address.host().getHostAddress() + ":" + address.port() + ". "
                                + refused.getMessage() + ".");
            }
            throw e;
        }
        watchdog.scheduleWithFixedDelay(sessions::abortStalled, 1, 1, SECONDS);
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(address.host(), port());
    }

    public int port() {
        return server.getPortAllocated();
    }

    /** Lets mail in flight finish within the grace period. Every other client, old or new, is told 421. */
    @Override
    public void close() {
        sessions.drain();
        server.stop();
        watchdog.shutdownNow();
    }
}
