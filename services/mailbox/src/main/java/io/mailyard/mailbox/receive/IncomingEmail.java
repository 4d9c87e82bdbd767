package io.mailyard.mailbox.receive;

import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.CompressedEmail;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.Positions;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.Ids;
import io.mailyard.model.Texts;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.NamedAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;

/** An accepted mail that has been parsed and is about to be stored. */
record IncomingEmail(AcceptedMail accepted, ParsedEmail parsed, CompressedEmail packed) {
    private static final int MAX_ADDRESSEES = 100;
    private static final int MAX_ADDRESSEE_CHARS = 600;

    IncomingEmail(AcceptedMail accepted, ParsedEmail parsed) {
        this(accepted, parsed, CompressedEmail.of(parsed.content(), accepted.getRaw()));
    }

    /** The same mail under another stamp. */
    IncomingEmail as(AcceptedMail other) {
        return new IncomingEmail(other, parsed, packed);
    }

    UUID id() {
        return UUID.fromString(accepted.getEmailId());
    }

    /** Only mail that somebody sent to the address is subject to its contact rules. */
    boolean wasReceived() {
        return accepted.getOriginCase() == AcceptedMail.OriginCase.ORIGIN_NOT_SET;
    }

    /** Empty unless it is being imported. */
    Optional<UUID> importKey() {
        return Optional.ofNullable(Ids.orNull(accepted.getFiled().getImportKey()));
    }

    Owner owner() {
        return Owner.of(accepted.getRecipient());
    }

    WithOwner<String> address() {
        return new WithOwner<>(owner(), accepted.getRecipient().getAddress());
    }

    Positions.Clock clock() {
        return Positions.Clock.of(owner(), accepted.getRecipient().getAddress());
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
