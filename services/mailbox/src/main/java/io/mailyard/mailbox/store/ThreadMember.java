package io.mailyard.mailbox.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.proto.mail.EmailContent;
import io.mailyard.secrets.Secrets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An email, as far as threading cares.
 *
 * @param keys one for each Message-ID that it has or refers to
 * @param answers the thread of the email that we know it to answer, which may have no Message-ID
 */
public record ThreadMember(
        UUID emailId, List<UUID> keys, @Nullable UUID answers) {
    ThreadMember(UUID emailId, List<UUID> keys) {
        this(emailId, keys, null);
    }

    public static ThreadMember of(UUID emailId, Owner owner, String address, EmailContent content) {
        return new ThreadMember(
                emailId,
                Stream.concat(
                                Stream.of(content.getMessageId(), content.getInReplyTo()),
                                content.getReferencesList().stream())
                        .filter(messageId -> !messageId.isEmpty())
                        .distinct()
                        .map(messageId -> keyOf(owner, address, messageId))
                        .toList());
    }

    /** For an email that must not join threads together, such as a blocked one. */
    public static ThreadMember alone(UUID emailId) {
        return new ThreadMember(emailId, List.of());
    }

    /** That of its own Message-ID, if it has one. */
    Optional<UUID> firstKey() {
        return keys.stream().findFirst();
    }

    public ThreadMember answering(@Nullable UUID thread) {
        return new ThreadMember(emailId, keys, thread);
    }

    // A storage format. Senders choose the text, so the hash must resist collisions, which MD5 does not.
    static UUID keyOf(Owner owner, String address, String messageId) {
        // A mailbox has two addresses, and an address can change hands.
        String inbox = owner.mailboxId() != null ? owner.mailboxId().toString() : owner.accountId() + " " + address;
        String hash = Secrets.hash((inbox + " " + messageId).getBytes(UTF_8));
        return new UUID(Long.parseUnsignedLong(hash, 0, 16, 16), Long.parseUnsignedLong(hash, 16, 32, 16));
    }
}
