package io.mailyard.imap;

import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.imap.folder.MailStore;
import io.mailyard.imap.server.ConnectionAcceptor;
import io.mailyard.imap.server.ImapPorts;
import io.mailyard.imap.server.Listener;
import io.mailyard.imap.session.Session;
import io.mailyard.imap.session.Sessions;
import io.mailyard.imap.verb.Verbs;
import io.mailyard.lifecycle.Stop;
import io.mailyard.mailports.login.MailLogins;
import io.mailyard.mailports.loop.PortClaims;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.FolderService;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.MailLimits;
import io.mailyard.routing.ServedDomains;
import io.mailyard.settings.Settings;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Puts the IMAP ports together, and runs them for as long as the application does. */
@Readiness
@Singleton
final class Imap implements HealthCheck {
    private static final Duration FAREWELL = Duration.ofSeconds(2);

    private final Vertx vertx;
    private final ImapPorts ports;
    private final Sessions sessions;
    private final Supplier<Listener> listeners;
    private volatile boolean ready;

    Imap(
            Vertx vertx,
            ServedDomains domains,
            MailLimits mailLimits,
            MailLogins logins,
            FolderService folderService,
            EmailService emailService,
            RawMail rawMail,
            Sessions sessions,
            Settings settings) {
        ImapLimits limits = new ImapLimits(settings);
        ImapPorts ports = new ImapPorts(settings);
        ServerKeys keys = new TlsSettings(settings).keysFor(domains.hostname());
        ConnectionAcceptor acceptor = new ConnectionAcceptor(
                limits,
                sessions,
                connection -> new Session(
                        connection,
                        limits,
                        logins,
                        (loop, caller) -> new MailStore(folderService, emailService, loop, caller),
                        sessions),
                new Verbs(rawMail, mailLimits));
        this.vertx = vertx;
        this.ports = ports;
        this.sessions = sessions;
        this.listeners = () -> new Listener(ports, new Proxies(settings), keys, limits, acceptor);
    }

    void onStart(@Observes StartupEvent event) {
        new PortClaims(vertx).claim(ports.startTlsPort(), "MAILYARD_IMAP_PORT");
        new PortClaims(vertx).claim(ports.tlsPort(), "MAILYARD_IMAPS_PORT");
        DeploymentOptions oneForEachCore =
                new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors());
        vertx.deployVerticle(listeners::get, oneForEachCore)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        ready = true;
    }

    void onStop(@Observes Stop.Clients stop) {
        stop.waitFor(this::endSessions);
    }

    private void endSessions() {
        ready = false;
        sessions.endAll()
                .completeOnTimeout(null, FAREWELL.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Stays up through an outage: NO [UNAVAILABLE] tells a client more than a port that is not there. */
    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("imap").status(ready).build();
    }
}
