package io.mailyard.mailbox.read;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Topic;
import io.mailyard.mailbox.mailboxes.EmailFinder;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.BlockedEmails;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Releases blocked mail. */
@Singleton
record Releases(Database database, EmailFinder finder, MailboxOutbox outbox) {
    Uni<EmailSummary> release(Caller caller, String id) {
        return finder.findOwned(caller, id, EmailColumns.EMAIL)
                .chain(email -> database.transaction(transaction -> BlockedEmails.release(transaction, email)
                        .call(released ->
                                released ? announce(transaction, email.value().getSummary()) : Unis.done())))
                // If it went meanwhile, the finder says so.
                .chain(released -> finder.find(caller, id, EmailColumns.SUMMARY).invoke(() -> {
                    if (!released) {
                        throw new Refusal(
                                Reason.REASON_NOT_BLOCKED,
                                "The email is not blocked. It may have been released already.");
                    }
                }));
    }

    // The intake announces a stored email whose record comes again. So the event takes the usual way, and outlives a
    // crash.
    private Uni<Void> announce(Transaction transaction, EmailSummary email) {
        AcceptedMail record = AcceptedMail.newBuilder()
                .setEmailId(email.getId())
                .setRecipient(Recipient.newBuilder().setAddress(email.getAddress()))
                .setAcceptedAt(Times.toProto(Instant.now()))
                .setReleased(true)
                .build();
        return outbox.publish(transaction, Topic.ACCEPTED_MAIL, email.getAddress(), record);
    }
}
