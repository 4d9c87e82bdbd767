package io.mailyard.mailbox.receive;

import io.mailyard.mailbox.store.CaughtMails;
import io.mailyard.mailbox.store.EmailBodies;
import io.mailyard.mailbox.store.NewEmail;
import io.mailyard.mailbox.store.SharedContents;
import io.mailyard.mailbox.store.ThreadMember;
import io.mailyard.mailbox.store.Threading;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Recipient;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A new email, with what {@link BatchFilter} made of it.
 *
 * @param ownerGone it goes in as expired, unseen and unannounced, so that the sweep frees its blob
 */
record FilteredEmail(IncomingEmail email, Optional<String> whyBlocked, boolean ownerGone) {
    FilteredEmail unlessOwnerIsAmong(List<UUID> deletedAccounts) {
        UUID account = email.owner().accountId();
        return account != null && deletedAccounts.contains(account) ? new FilteredEmail(email, whyBlocked, true) : this;
    }

    ThreadMember asMember() {
        AcceptedMail mail = email.accepted();
        return whyBlocked.isPresent() || ownerGone
                ? ThreadMember.alone(email.id())
                : ThreadMember.of(
                                email.id(),
                                email.owner(),
                                mail.getRecipient().getAddress(),
                                email.parsed().content())
                        .answering(Ids.orNull(mail.getSent().getThreadId()));
    }

    /** Disposable mail is many and short-lived, so it is indexed only when somebody searches it. */
    boolean isWorthIndexing() {
        return email.owner().accountId() != null && whyBlocked.isEmpty() && !ownerGone;
    }

    NewEmail at(long position, Threading.Place place) {
        AcceptedMail mail = email.accepted();
        EmailSummary summary = email.parsed().summary().toBuilder()
                .setId(mail.getEmailId())
                .setAddress(mail.getRecipient().getAddress())
                .setTag(mail.getRecipient().getTag())
                .setThreadId(place.thread().toString())
                .setOutgoing(mail.hasSent() || mail.getFiled().getOutgoing())
                .setRead(mail.hasSent() || mail.getFiled().getRead())
                .addAllLabels(mail.getSent().getLabelsList())
                .addAllLabels(mail.getCaught().getLabelsList())
                .addAllLabels(mail.getFiled().getLabelsList())
                .setSmtpUser(mail.getCaught().getDetails().getSmtpUser())
                .setPosition(position)
                .setBlocked(whyBlocked.isPresent())
                .setMailboxId(mail.getRecipient().getMailboxId())
                .build();
        return new NewEmail(
                summary,
                email.owner(),
                place,
                mail.getEnvelopeFrom(),
                mail.getSize(),
                expiry(position),
                mail.hasFiled(),
                email.addressees(),
                SentCopies.statusesOf(mail),
                mail.getVerdicts(),
                mail.getSharedContentId().isEmpty() ? email.packed().blobKey() : null,
                Ids.orNull(mail.getSharedContentId()),
                arrival());
    }

    private NewEmail.Arrival arrival() {
        AcceptedMail mail = email.accepted();
        UUID importKey = email.importKey().orElse(null);
        String way =
                switch (mail.getOriginCase()) {
                    case FILED -> importKey == null ? "A mail client put it there." : "It was imported.";
                    case NOTICE -> "It is this server's notice of a bounce.";
                    default -> "";
                };
        return new NewEmail.Arrival(
                mail.getClientIp(),
                Ids.parse(mail.getTransactionId()).orElse(null),
                email.parsed().content().getMessageId(),
                whyBlocked.orElse(way),
                importKey);
    }

    Optional<EmailBodies.Body> ownBody() {
        return email.accepted().getSharedContentId().isEmpty()
                ? Optional.of(new EmailBodies.Body(email.id(), email.packed()))
                : Optional.empty();
    }

    Optional<CaughtMails.NewRow> caught() {
        AcceptedMail mail = email.accepted();
        return mail.hasCaught()
                ? Optional.of(new CaughtMails.NewRow(UUID.fromString(mail.getTransactionId()), mail.getCaught()))
                : Optional.empty();
    }

    Optional<SharedContents.Content> sharedContent() {
        AcceptedMail mail = email.accepted();
        return Ids.parse(mail.getSharedContentId())
                .map(id -> new SharedContents.Content(id, email.packed(), mail.getSharedBy()));
    }

    // Counted from storing, not from accepting: mail that waited out an outage still gets its whole time.
    private @Nullable Instant expiry(long position) {
        if (ownerGone) {
            return Instant.EPOCH;
        }
        Recipient recipient = email.accepted().getRecipient();
        return recipient.hasRetentionSeconds()
                ? Times.ofPosition(position).plusSeconds(recipient.getRetentionSeconds())
                : null;
    }
}
