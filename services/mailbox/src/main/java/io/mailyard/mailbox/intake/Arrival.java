package io.mailyard.mailbox.intake;

import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.content.Parsed;
import io.mailyard.platform.Texts;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.NamedAddress;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;

/** An accepted mail that has been parsed and is about to be stored. */
record Arrival(AcceptedMail accepted, Parsed parsed, Packed packed) {
    private static final int MAX_ADDRESSEES = 100;
    private static final int MAX_ADDRESSEE_CHARS = 600;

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
                .addAllLabels(accepted.getSent().getLabelsList())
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

    /** To and Cc as they are written, then whom a sent copy went to unseen. */
    List<String> addressees() {
        List<NamedAddress> named = Stream.concat(
                        parsed.content().getToList().stream(), parsed.content().getCcList().stream())
                .toList();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        named.forEach(address -> seen.add(address.getEmail()));
        Stream<String> unseen = Stream.concat(
                        accepted.getSent().getLocalRecipientsList().stream(),
                        accepted.getSent().getOutsideRecipientsList().stream())
                .filter(seen::add);
        return Stream.concat(
                        named.stream().map(address -> Texts.mailbox(address.getName(), address.getEmail())), unseen)
                .limit(MAX_ADDRESSEES)
                .map(text -> Texts.start(text, MAX_ADDRESSEE_CHARS))
                .toList();
    }
}
