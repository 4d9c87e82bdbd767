package io.mailyard.ingestion;

import io.mailyard.dns.Dns;
import io.mailyard.dns.DnsResolver;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.Catching;
import io.mailyard.ingestion.acceptance.DiskWatch;
import io.mailyard.ingestion.acceptance.Submission;
import io.mailyard.ingestion.kafka.KafkaAcceptedTopic;
import io.mailyard.ingestion.refusal.RefusalPublisher;
import io.mailyard.ingestion.refusal.RefusalRecords;
import io.mailyard.ingestion.server.ListenAddress;
import io.mailyard.ingestion.server.SmtpListener;
import io.mailyard.ingestion.server.TestPortSettings;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.verb.ChaosFailures;
import io.mailyard.ingestion.verb.Logins;
import io.mailyard.ingestion.verb.Verb;
import io.mailyard.ingestion.verb.Verbs;
import io.mailyard.ingestion.verdict.VerdictChecks;
import io.mailyard.ingestion.verdict.VerdictSettings;
import io.mailyard.lifecycle.Stop;
import io.mailyard.mailports.login.MailLogins;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.proto.mailbox.CaughtMailService;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.CaughtCounters;
import io.mailyard.routing.Chaos;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.mailyard.settings.Settings;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Puts the SMTP ports together, and runs them for as long as the application does. */
@Readiness
@Singleton
final class Ingestion implements HealthCheck {
    private final KafkaAcceptedTopic topic;
    private final SmtpListener receiving;
    private final SmtpListener submitting;
    private final Optional<SmtpListener> catching;
    private volatile boolean ready;

    Ingestion(
            Vertx vertx,
            ServedDomains domains,
            Router router,
            RawMail rawMail,
            KafkaAcceptedTopic topic,
            Dns dns,
            OutboundMode outbound,
            MailLogins logins,
            SendService sendService,
            DiskWatch disk,
            RefusalPublisher refusals,
            CaughtMailService caughtMail,
            Chaos chaos,
            CaughtCounters counters,
            Settings settings) {
        SmtpLimits limits = new SmtpLimits(settings);
        ServerKeys keys = new TlsSettings(settings).keysFor(domains.hostname());
        VerdictChecks verdictChecks = new VerdictChecks(new VerdictSettings(settings), new DnsResolver(dns));
        ListenAddress address = new ListenAddress(settings);
        Proxies proxies = new Proxies(settings);
        UnaryOperator<Map<String, Verb>> guarded =
                verbs -> RefusalRecords.reportingTo(refusals::report, Verbs.deferringWhile(disk::isLow, verbs));
        this.topic = topic;
        this.receiving = new SmtpListener(
                vertx,
                address,
                proxies,
                domains.hostname(),
                limits,
                guarded.apply(Verbs.forReceiving(
                        domains, limits, keys, router::route, verdictChecks, new Acceptance(rawMail, topic))));
        this.submitting = new SmtpListener(
                vertx,
                address.forSubmission(settings),
                proxies,
                domains.hostname(),
                limits,
                guarded.apply(Verbs.forSubmitting(
                        domains,
                        limits,
                        keys,
                        router::route,
                        outbound,
                        new Logins(logins::logIn, logins::recheck),
                        new Submission(rawMail, request -> sendService.submit(request)))));
        TestPortSettings test = new TestPortSettings(settings);
        // Its refusals stay out of the mail log, where the real owners of the addresses would read them.
        this.catching = test.beside(address)
                .map(port -> new SmtpListener(
                        vertx,
                        port,
                        proxies,
                        domains.hostname(),
                        limits,
                        Verbs.deferringWhile(
                                disk::isLow,
                                Verbs.forCatching(
                                        domains,
                                        limits,
                                        keys,
                                        test.startTls(),
                                        new ChaosFailures(
                                                chaos::get, () -> counters.add(CaughtCounters.Count.REJECTED, 1)),
                                        new Catching(rawMail, request -> caughtMail.catchMail(request))))));
    }

    void onStart(@Observes StartupEvent event, AcceptanceWarmUp warmUp) throws InterruptedException {
        topic.awaitMetadata();

        receiving.start();
        submitting.start();
        catching.ifPresent(SmtpListener::start);

        SmtpMeters.start();
        warmUp.run(receiving.address());
        ready = true;
    }

    void onStop(@Observes Stop.Clients stop) {
        ready = false;
        stop.waitFor(receiving::close);
        stop.waitFor(submitting::close);
        catching.ifPresent(listener -> stop.waitFor(listener::close));
    }

    /** Stays up through an outage of Kafka: a prompt 451 tells a sender more than a port that is not there. */
    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("smtp").status(ready).build();
    }
}
