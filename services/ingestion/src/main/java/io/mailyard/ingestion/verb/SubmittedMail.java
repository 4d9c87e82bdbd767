package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Submission;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.mailports.login.Login;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/** A mail on the submission port. */
record SubmittedMail(
        Logins logins, Submission submission, SmtpSession smtp, Transaction transaction, NonBlockingSpool spool)
        implements MailHandler {
    private static final Outage SENDING = new Outage("4.3.0", "The mail cannot be sent now.");

    static SubmittedMail begin(DomainName hostname, Logins logins, Submission submission, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        NonBlockingSpool spool = new NonBlockingSpool(submission.rawMail());
        String received = ReceivedHeader.ofSubmission(hostname, transaction.isUtf8(), Ids.next(), Instant.now());
        spool.beginWith(ByteBuffer.wrap(received.getBytes(UTF_8)));
        return new SubmittedMail(logins, submission, smtp, transaction, spool);
    }

    @Override
    public Uni<Reply> accept() {
        return logins.current(smtp).chain(this::submit).map(id -> {
            SmtpMeters.submitted();
            return new Reply(250, "2.0.0", "Sent as " + id);
        });
    }

    private Uni<String> submit(Login login) {
        return submission
                .submit(
                        SubmitRequest.newBuilder()
                                .setCaller(login.caller())
                                .setEnvelopeFrom(transaction.sender())
                                .addAllRecipients(transaction.recipientsAsWritten()),
                        spool)
                .onFailure()
                .transform(failure -> failure instanceof IOException
                        ? Outage.STORAGE.defer(failure)
                        : RefusalReplies.toMail(failure).orElseGet(() -> SENDING.defer(failure)));
    }
}
