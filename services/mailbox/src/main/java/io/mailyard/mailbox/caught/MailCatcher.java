package io.mailyard.mailbox.caught;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.async.Batcher;
import io.mailyard.async.Blocking;
import io.mailyard.async.ByteBudget;
import io.mailyard.mailbox.receive.MailIntake;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;

/** Stores a caught mail as an email for each recipient. It skips Kafka, so that the mail can be listed before SMTP says 250. */
@Singleton
final class MailCatcher {
    private final ByteBudget memory = new ByteBudget(Runtime.getRuntime().maxMemory() / 32);
    /** Mails that arrive side by side share a transaction, and so one sync to disk. */
    private final Batcher<List<AcceptedMail>, Boolean> small = new Batcher<>(Runnable::run, this::store);
    // Asked for late: gRPC services are made before Kafka's topics, which the intake's producer needs.
    private final Provider<MailIntake> intake;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final CaughtCaps caps;
    private final DomainName hostname;

    MailCatcher(
            Provider<MailIntake> intake, RawMail rawMail, Blocking blocking, CaughtCaps caps, ServedDomains domains) {
        this.intake = intake;
        this.rawMail = rawMail;
        this.blocking = blocking;
        this.caps = caps;
        this.hostname = domains.hostname();
    }

    Uni<Void> take(CatchMailRequest request) {
        ByteBudget.Share share = memory.share(request.getSize());
        return share.turn()
                .chain(() -> blocking.call(() -> recordsOf(request)))
                .onFailure(IOException.class)
                .transform(failure -> Refusal.unavailable("The blob store", failure))
                .chain(records -> records.get(0).getRaw().hasInline()
                        ? small.submit(records)
                        : store(List.of(records)).map(one -> one.get(0)))
                .invoke(stored -> {
                    if (!stored) {
                        throw Refusal.unavailable("Storing this mail");
                    }
                })
                .eventually(share::release)
                .replaceWithVoid();
    }

    private List<AcceptedMail> recordsOf(CatchMailRequest request) throws IOException {
        CaughtDescription description;
        try (InputStream raw = rawMail.open(request.getRaw())) {
            description = CaughtDescription.read(request, raw, hostname);
        }
        List<Recipient> recipients = request.getEnvelopeToList().stream()
                .map(Address::lenient)
                .distinct()
                .map(this::stamp)
                .toList();
        List<String> ids =
                recipients.stream().map(recipient -> Ids.next().toString()).toList();
        AcceptedMail.Builder mail = AcceptedMail.newBuilder()
                .setTransactionId(request.getTransactionId())
                .setEnvelopeFrom(request.getEnvelopeFrom())
                .setClientIp(request.getClientIp())
                .setCaught(description.copy());
        try (InputStream raw = rawMail.open(request.getRaw())) {
            InputStream header =
                    new ByteArrayInputStream(description.addedHeader().getBytes(UTF_8));
            return rawMail.keep(new SequenceInputStream(header, raw), ids, List.of())
                    .records(mail, ids, recipients);
        }
    }

    private Recipient stamp(Address address) {
        return Recipient.newBuilder()
                .setAddress(address.base())
                .setTag(address.tag())
                .setAccountId(TestAccount.ID.toString())
                .setRetentionSeconds(Math.max(1, caps.age().toSeconds()))
                .build();
    }

    /** Says of each mail whether all its emails are stored. */
    private Uni<List<Boolean>> store(List<List<AcceptedMail>> mails) {
        return blocking.call(() -> intake.get()
                        .takeEach(mails.stream().flatMap(List::stream).toList()))
                .map(failed -> mails.stream()
                        .map(records -> records.stream().noneMatch(record -> failed.contains(record.getEmailId())))
                        .toList());
    }
}
