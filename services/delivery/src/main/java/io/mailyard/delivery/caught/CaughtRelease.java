package io.mailyard.delivery.caught;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.address.Address;
import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.delivery.smtp.Envelope;
import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.delivery.smtp.Transport;
import io.mailyard.delivery.smtp.WireMail;
import io.mailyard.mime.AddressField;
import io.mailyard.mime.DecodedMail;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.delivery.ReleaseCaughtRequest;
import io.mailyard.proto.mail.Raw;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.DomainRole;
import io.mailyard.routing.MailLimits;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.ReleaseRecipients;
import io.mailyard.routing.Router;
import io.mailyard.senders.header.HeaderCollector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends a caught mail to real people. Anybody may have written it, so it is never signed, and never comes to a mailbox here. */
@Singleton
record CaughtRelease(
        ReleaseRecipients allowed,
        OutboundMode outbound,
        Router router,
        Transport transport,
        RawMail rawMail,
        Blocking blocking,
        MailLimits limits) {
    /** Within the deadline of the gateway's call. */
    private static final Duration TIMEOUT = Duration.ofSeconds(50);

    private static final Set<String> DROPPED = Set.of("bcc", "date", "message-id", "return-path");

    Uni<Void> send(ReleaseCaughtRequest request) {
        List<Address> recipients = request.getRecipientsList().stream()
                .map(Inputs::address)
                .distinct()
                .toList();
        if (recipients.isEmpty() || recipients.size() > limits.maxRecipients()) {
            throw Refusal.invalid("A release needs 1 to " + limits.maxRecipients() + " recipients.");
        }
        recipients.forEach(allowed::check);
        if (outbound.isOff()) {
            throw Refusal.invalid(OutboundMode.whyNot(recipients.get(0).toString()));
        }
        return Unis.inTurn(
                        recipients,
                        recipient -> router.role(recipient.domain()).invoke(role -> checkOutside(recipient, role)))
                .chain(() -> blocking.call(() -> sendersOf(request)))
                .call(senders -> Unis.inTurn(
                        senders, sender -> router.role(sender.domain()).invoke(role -> checkNotOurs(sender, role))))
                .chain(() -> blocking.call(() -> transport.send(new Envelope(
                        request.getEnvelopeFrom().isEmpty()
                                ? ""
                                : Address.lenient(request.getEnvelopeFrom()).toString(),
                        recipients.stream().map(Address::toString).toList(),
                        asNewMail(request.getRaw())))))
                .ifNoItem()
                .after(TIMEOUT)
                .failWith(() -> Refusal.invalid("The receiving server has not answered in " + TIMEOUT.toSeconds()
                        + " seconds. The mail may still arrive."))
                .onFailure(IOException.class)
                .transform(failure -> Refusal.unavailable("The blob store", failure))
                .invoke(CaughtRelease::checkDelivered)
                .replaceWithVoid();
    }

    private List<Address> sendersOf(ReleaseCaughtRequest request) throws IOException {
        try (InputStream mail = rawMail.open(request.getRaw())) {
            DecodedMail start =
                    DecodedMail.read(new ByteArrayInputStream(mail.readNBytes(HeaderCollector.MAX_BYTES + 3)));
            return Stream.concat(
                            Stream.of(request.getEnvelopeFrom()),
                            Stream.of("From", "Sender")
                                    .flatMap(field -> start.addresses(field).stream())
                                    .map(AddressField.Mailbox::email))
                    .filter(written -> written.contains("@"))
                    .map(Address::lenient)
                    .distinct()
                    .toList();
        }
    }

    // Such a mail would pass SPF, and so DMARC, as if the mailbox's owner had sent it.
    private static void checkNotOurs(Address sender, DomainRole role) {
        if (role.isCustom() || role.equals(DomainRole.SHARED)) {
            throw Refusal.invalid(
                    "The mail claims to be from " + sender + ", on a domain of this server. It cannot be released.");
        }
    }

    // A star among the disposable domains claims every domain, but no mail server sends mail here for that.
    private void checkOutside(Address recipient, DomainRole role) {
        if (role.isCustom()
                || role.equals(DomainRole.SHARED)
                || router.domains().disposable().contains(recipient.domain())) {
            throw Refusal.invalid(
                    recipient + " is an address of this server. Caught mail is released only to other servers.");
        }
    }

    /** With a new Date and Message-ID, since receivers drop a mail that they have seen before. */
    private WireMail asNewMail(Raw raw) throws IOException {
        HeaderCollector collector = new HeaderCollector();
        ByteBuffer start;
        try (InputStream mail = rawMail.open(raw)) {
            start = ByteBuffer.wrap(mail.readNBytes(HeaderCollector.MAX_BYTES + 3));
        }
        collector.collect(start);
        if (collector.header().cut()) {
            throw Refusal.invalid("A mail whose header is over 256 KiB cannot be released.");
        }
        String header = collector.header().fields().stream()
                .filter(field -> !DROPPED.contains(field.name()))
                .map(field -> field.text() + "\r\n")
                .collect(Collectors.joining(
                        "",
                        "Date: " + MailComposer.date(Instant.now()) + "\r\nMessage-ID: <" + Ids.next() + "@"
                                + router.domains().hostname() + ">\r\n",
                        "\r\n"));
        return WireMail.read(() -> {
            InputStream mail = rawMail.open(raw);
            mail.skipNBytes(start.position());
            return new SequenceInputStream(new ByteArrayInputStream(header.getBytes(ISO_8859_1)), mail);
        });
    }

    private static void checkDelivered(Map<String, Outcome> outcomes) {
        String failures = outcomes.entrySet().stream()
                .filter(outcome -> !outcome.getValue().isDelivered())
                .map(outcome -> outcome.getKey() + ": " + outcome.getValue().detail())
                .collect(Collectors.joining("; "));
        if (!failures.isEmpty()) {
            throw Refusal.invalid("The mail was not sent to " + failures);
        }
    }
}
