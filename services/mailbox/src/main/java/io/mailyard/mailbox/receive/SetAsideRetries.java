package io.mailyard.mailbox.receive;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.SetAsideMails;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Keeps the mail that could not be stored, and tries it again, one at a time. Any number of replicas may run it. */
@Singleton
final class SetAsideRetries extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);

    private final Database database;
    private final MailIntake intake;

    SetAsideRetries(Database database, MailIntake intake) {
        super("set-aside-retries", EVERY, Duration.ofSeconds(5));
        this.database = database;
        this.intake = intake;
    }

    /** Blocks until each is in PostgreSQL, after which its record is not needed. */
    void setAside(List<FailedMail> failures) {
        for (FailedMail failed : failures) {
            AcceptedMail mail = failed.mail();
            List<String> blobKeys = Stream.of(
                            mail.getRaw().getBlobKey(),
                            mail.getSharedContentId(),
                            mail.getSent().getOutboundBlobKey())
                    .filter(key -> !key.isEmpty())
                    .distinct()
                    .toList();
            UUID id = UUID.fromString(mail.getEmailId());
            if (Unis.await(SetAsideMails.add(
                    database, id, Owner.of(mail.getRecipient()), mail.toByteString(), blobKeys, failed.failure()))) {
                Log.warnf("Email %s is set aside, and will be tried again: %s", id, failed.reason());
            }
        }
    }

    @Override
    protected Duration turn() throws InvalidProtocolBufferException, InterruptedException {
        SetAsideMails.Due due = Unis.await(SetAsideMails.takeDue(database)).orElse(null);
        if (due == null) {
            return EVERY;
        }
        List<FailedMail> failed = due.removed() ? List.of() : retry(AcceptedMail.parseFrom(due.record()), due);
        if (failed.isEmpty()) {
            Unis.await(SetAsideMails.remove(database, due.emailId()));
            Log.infof("Email %s is no longer set aside", due.emailId());
        }
        return Duration.ZERO;
    }

    private List<FailedMail> retry(AcceptedMail mail, SetAsideMails.Due due) throws InterruptedException {
        // Nobody will see it, so it need not be read: storing it has it removed. Shared content is still needed by
        // others.
        if (due.ownerGone() && mail.getSharedContentId().isEmpty()) {
            return intake.storeAndAnnounce(List.of(new IncomingEmail(mail, ParsedEmail.unreadable(""))), Instant.now());
        }
        List<FailedMail> failed = intake.take(List.of(mail), false);
        Optional<IncomingEmail> flagged = failed.stream()
                .findFirst()
                .flatMap(failure -> failure.givenUpAfter(
                        Unis.await(SetAsideMails.noteFailure(database, due.emailId(), failure.failure()))));
        if (flagged.isEmpty()) {
            return failed;
        }
        Log.warnf(
                "Email %s keeps failing, so it is stored raw: %s",
                mail.getEmailId(), failed.get(0).reason());
        return intake.storeAndAnnounce(List.of(flagged.get()), Instant.now());
    }
}
