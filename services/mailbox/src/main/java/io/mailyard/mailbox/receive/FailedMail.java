package io.mailyard.mailbox.receive;

import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.SetAsideMails;
import io.mailyard.model.Texts;
import io.mailyard.proto.mail.AcceptedMail;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;

/**
 * An accepted mail that could not be read or stored this time.
 *
 * @param reason one line for the operator
 */
record FailedMail(AcceptedMail mail, Cause cause, String reason) {
    private static final int LONGEST_REASON = 300;

    /** It decides for how long the mail is tried, before it is stored raw with a {@code parse_error}. */
    enum Cause {
        /** The blob is there, as far as anybody knows, so this is waited out. */
        BLOB_STORE(ChronoUnit.FOREVER.getDuration(), ""),
        /** It may be on a volume that is not mounted, or in a backup. */
        BLOB_MISSING(Duration.ofDays(1), ContentReader.MISSING),
        /** The parser may hang, or the blob store. */
        BLOB_OVERRUN(Duration.ofDays(1), "Reading the mail took too long."),
        PROCESSING(Duration.ofMinutes(10), "The mail could not be processed.");

        private final Duration triedFor;
        private final String parseError;

        Cause(Duration triedFor, String parseError) {
            this.triedFor = triedFor;
            this.parseError = parseError;
        }
    }

    // An exception's message can quote the mail.
    FailedMail {
        reason = Texts.start(reason, LONGEST_REASON).replaceAll("\\p{Cc}", " ");
    }

    static FailedMail of(AcceptedMail mail, Throwable failure) {
        Cause cause = failure instanceof NoSuchFileException
                ? Cause.BLOB_MISSING
                : failure instanceof IOException && mail.getRaw().hasBlobKey() ? Cause.BLOB_STORE : Cause.PROCESSING;
        return new FailedMail(mail, cause, failure.toString());
    }

    static FailedMail overrun(AcceptedMail mail) {
        return new FailedMail(
                mail,
                mail.getRaw().hasBlobKey() ? Cause.BLOB_OVERRUN : Cause.PROCESSING,
                "Reading it did not end in time");
    }

    SetAsideMails.Failure failure() {
        return new SetAsideMails.Failure(cause.name().toLowerCase(Locale.ROOT), reason);
    }

    /** The mail as it is stored when it has failed for too long. Empty while it is worth another try. */
    Optional<IncomingEmail> givenUpAfter(Duration waited) {
        return waited.compareTo(cause.triedFor) < 0
                ? Optional.empty()
                : Optional.of(new IncomingEmail(mail, ParsedEmail.unreadable(cause.parseError)));
    }
}
