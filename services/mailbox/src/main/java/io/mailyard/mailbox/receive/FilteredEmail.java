package io.mailyard.mailbox.receive;

import io.mailyard.mailbox.store.CompressedEmail;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A new email, with what {@link BatchFilter} made of it.
 *
 * @param ownerGone it goes in as expired, unseen and unannounced, so that the sweep frees its blob
 */
record FilteredEmail(IncomingEmail email, long position, boolean blocked, boolean ownerGone) {
    ThreadMember asMember() {
        AcceptedMail mail = email.accepted();
        return blocked || ownerGone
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
        return email.owner().accountId() != null && !blocked && !ownerGone;
    }

    NewEmail at(Threading.Place place) {
        AcceptedMail mail = email.accepted();
        EmailSummary summary = email.parsed().summary().toBuilder()
                .setId(mail.getEmailId())
                .setAddress(mail.getRecipient().getAddress())
                .setTag(mail.getRecipient().getTag())
                .setThreadId(place.thread().toString())
                .setOutgoing(mail.hasSent() || mail.getFiled().getOutgoing())
                .setRead(mail.hasSent() || mail.getFiled().getRead())
                .addAllLabels(mail.getSent().getLabelsList())
                .setPosition(position)
                .setBlocked(blocked)
                .setMailboxId(mail.getRecipient().getMailboxId())
                .build();
        return new NewEmail(
                summary,
                email.owner(),
                place,
                mail.getEnvelopeFrom(),
                mail.getSize(),
                expiry(),
                mail.hasFiled(),
                email.addressees(),
                SentCopies.statusesOf(mail),
                mail.getVerdicts(),
                mail.getSharedContentId().isEmpty() ? email.packed() : CompressedEmail.EMPTY,
                Ids.orNull(mail.getSharedContentId()));
    }

    Optional<SharedContents.Content> sharedContent() {
        AcceptedMail mail = email.accepted();
        return Ids.parse(mail.getSharedContentId())
                .map(id -> new SharedContents.Content(id, email.packed(), mail.getSharedBy()));
    }

    // Counted from storing, not from accepting: mail that waited out an outage still gets its whole time.
    private @Nullable Instant expiry() {
        if (ownerGone) {
            return Instant.EPOCH;
        }
        Recipient recipient = email.accepted().getRecipient();
        return recipient.hasRetentionSeconds()
                ? Times.ofPosition(position).plusSeconds(recipient.getRetentionSeconds())
                : null;
    }
}
