package io.mailyard.mailbox.intake;

import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import java.util.UUID;

/** An accepted mail that has been parsed and is about to be stored. */
record Arrival(AcceptedMail accepted, Parsed parsed, Packed packed) {
    Arrival(AcceptedMail accepted, Parsed parsed) {
        this(accepted, parsed, Packed.of(parsed, accepted.getRaw()));
    }

    /** The same mail under another stamp. */
    Arrival as(AcceptedMail other) {
        return new Arrival(other, parsed, packed);
    }

    UUID id() {
        return UUID.fromString(accepted.getEmailId());
    }

    EmailSummary summaryAt(long position, boolean blocked) {
        return parsed.summary().toBuilder()
                .setId(accepted.getEmailId())
                .setAddress(accepted.getRecipient().getAddress())
                .setTag(accepted.getRecipient().getTag())
                .setThreadId(accepted.getEmailId())
                .setOutgoing(accepted.hasSent() || accepted.getFiled().getOutgoing())
                .setRead(accepted.hasSent() || accepted.getFiled().getRead())
                .setPosition(position)
                .setBlocked(blocked)
                .setMailboxId(accepted.getRecipient().getMailboxId())
                .build();
    }

    /** Only mail that somebody sent to the address is subject to its contact rules. */
    boolean wasReceived() {
        return accepted.getOriginCase() == AcceptedMail.OriginCase.ORIGIN_NOT_SET;
    }

    Owner owner() {
        return Owner.of(accepted.getRecipient());
    }
}
