package io.mailyard.delivery.outbound;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.delivery.smtp.Envelope;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.Transport;
import io.mailyard.delivery.smtp.WireMail;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.ServedDomains;
import io.mailyard.senders.dkim.DkimSigner;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Makes one attempt: reads the mail, signs it, sends it, and decides what follows. */
@Singleton
final class OutboundSender {
    record Result(OutboundAttempt attempt, Optional<AcceptedMail> bounce) {}

    private final RawMail rawMail;
    private final Signers signers;
    private final Transport transport;
    private final OutboundSettings settings;
    private final DomainName hostname;

    OutboundSender(
            RawMail rawMail, Signers signers, Transport transport, OutboundSettings settings, ServedDomains served) {
        this.rawMail = rawMail;
        this.signers = signers;
        this.transport = transport;
        this.settings = settings;
        this.hostname = served.hostname();
    }

    /** Blocks. A fault on our side is one more temporary failure, so that no mail stays in the queue for ever. */
    Result deliver(OutboundJob job) {
        Optional<MailHeader> header = Optional.empty();
        Map<String, Outcome> outcomes;
        try {
            WireMail mail = WireMail.read(() -> rawMail.open(job.mail().getRaw()));
            header = Optional.of(mail.header());
            outcomes = signAndSend(job, mail);
        } catch (IOException | RuntimeException e) {
            Log.warnf(e, "The email %s could not be made ready to send", job.mailId());
            outcomes = Outcome.of("4.3.0", "The mail could not be read or signed. The server's log has the cause.")
                    .forAll(job.recipients());
        }
        Instant now = Instant.now();
        Optional<Duration> pause = settings.retries()
                .pauseWithin(
                        Duration.between(now, job.queuedAt().plus(settings.retryFor())),
                        job.attempt(),
                        ThreadLocalRandom.current().nextDouble());
        OutboundAttempt attempt = new OutboundAttempt(job, outcomes, pause, now);
        return new Result(attempt, Bounce.of(attempt, header, hostname));
    }

    private Map<String, Outcome> signAndSend(OutboundJob job, WireMail mail) throws IOException {
        if (mail.header().cut()) {
            return Outcome.of(
                            "5.6.0", "A header of more than " + HeaderCollector.MAX_BYTES + " bytes cannot be signed.")
                    .forAll(job.recipients());
        }
        String from = job.mail().getEnvelopeFrom();
        Recipient sender = job.mail().getSender();
        DomainName domain =
                Address.parse(from.isEmpty() ? sender.getAddress() : from).domain();
        Optional<DkimSigner> signer =
                signers.of(domain, sender.getAccountId()).await().indefinitely();
        return signer.isEmpty()
                ? Outcome.of("5.7.1", domain + " is no longer a domain that this account may send from.")
                        .forAll(job.recipients())
                : transport.send(new Envelope(from, job.recipients(), mail.signedBy(signer.get(), Instant.now())));
    }
}
