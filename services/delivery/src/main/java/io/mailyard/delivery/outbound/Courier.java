package io.mailyard.delivery.outbound;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.delivery.smtp.Carrier;
import io.mailyard.delivery.smtp.Envelope;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.WireMail;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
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

/** Makes one attempt: reads the mail, signs it, has it carried, and decides what follows. */
@Singleton
final class Courier {
    record Return(Trip trip, Optional<AcceptedMail> bounce) {}

    private final RawMail rawMail;
    private final Signers signers;
    private final Carrier carrier;
    private final OutboundSettings settings;
    private final DomainName hostname;

    Courier(RawMail rawMail, Signers signers, Carrier carrier, OutboundSettings settings, ServedDomains served) {
        this.rawMail = rawMail;
        this.signers = signers;
        this.carrier = carrier;
        this.settings = settings;
        this.hostname = served.hostname();
    }

    /** Blocks. A fault on our side is one more temporary failure, so that no mail stays in the queue for ever. */
    Return deliver(Parcel parcel) {
        Optional<MailHeader> header = Optional.empty();
        Map<String, Outcome> outcomes;
        try {
            WireMail mail = WireMail.read(() -> rawMail.open(parcel.mail().getRaw()));
            header = Optional.of(mail.header());
            outcomes = signAndCarry(parcel, mail);
        } catch (IOException | RuntimeException e) {
            Log.warnf(e, "The email %s could not be made ready to send", parcel.mailId());
            outcomes = Outcome.of("4.3.0", "The mail could not be read or signed. The server's log has the cause.")
                    .forAll(parcel.recipients());
        }
        Instant now = Instant.now();
        Optional<Duration> pause = settings.retries()
                .pauseWithin(
                        Duration.between(now, parcel.queuedAt().plus(settings.retryFor())),
                        parcel.attempt(),
                        ThreadLocalRandom.current().nextDouble());
        Trip trip = new Trip(parcel, outcomes, pause, now);
        return new Return(trip, Bounce.of(trip, header, hostname));
    }

    private Map<String, Outcome> signAndCarry(Parcel parcel, WireMail mail) throws IOException {
        if (mail.header().cut()) {
            return Outcome.of(
                            "5.6.0", "A header of more than " + HeaderCollector.MAX_BYTES + " bytes cannot be signed.")
                    .forAll(parcel.recipients());
        }
        String from = parcel.mail().getEnvelopeFrom();
        Recipient sender = parcel.mail().getSender();
        DomainName domain =
                Address.parse(from.isEmpty() ? sender.getAddress() : from).domain();
        Optional<DkimSigner> signer =
                signers.of(domain, sender.getAccountId()).await().indefinitely();
        return signer.isEmpty()
                ? Outcome.of("5.7.1", domain + " is no longer a domain that this account may send from.")
                        .forAll(parcel.recipients())
                : carrier.carry(new Envelope(from, parcel.recipients(), mail.signedBy(signer.get(), Instant.now())));
    }
}
