package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Submission;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.mailports.login.Login;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.rawmail.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/** DATA on the submission port. */
final class SubmittedData implements Verb {
    private final DomainName hostname;
    private final DataReader reader;
    private final Logins logins;
    private final Submission submission;
    private final Outage disk = new Outage("4.3.1", "The mail cannot be written to storage now.");
    private final Outage sending = new Outage("4.3.0", "The mail cannot be sent now.");

    SubmittedData(DomainName hostname, SmtpLimits limits, Logins logins, Submission submission) {
        this.hostname = hostname;
        this.reader = new DataReader(limits);
        this.logins = logins;
        this.submission = submission;
    }

    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        Transaction transaction = reader.begin(argument, smtp);
        try (Spool spool = submission.newSpool()) {
            String received = ReceivedHeader.ofSubmission(hostname, transaction.isUtf8(), Ids.next(), Instant.now());
            spool.write(ByteBuffer.wrap(received.getBytes(UTF_8)));
            if (reader.read(smtp, content -> {}, spool)) {
                String id = submit(logins.current(smtp), transaction, spool);
                SmtpMeters.submitted();
                smtp.connection().send(new Reply(250, "2.0.0", "Sent as " + id));
            }
        } finally {
            smtp.endTransaction();
        }
    }

    private String submit(Login login, Transaction transaction, Spool spool) throws Rejection {
        try {
            return submission.submit(
                    SubmitRequest.newBuilder()
                            .setCaller(login.caller())
                            .setEnvelopeFrom(transaction.sender())
                            .addAllRecipients(transaction.recipientsAsWritten()),
                    spool);
        } catch (IOException e) {
            throw disk.defer(e);
        } catch (RuntimeException e) {
            throw RefusalReplies.toMail(e).orElseGet(() -> sending.defer(e));
        }
    }
}
