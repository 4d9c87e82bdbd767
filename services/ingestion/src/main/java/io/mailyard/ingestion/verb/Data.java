package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.ingestion.acceptance.Envelope;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.grammar.ReceivedHeader.Protocol;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.ingestion.verdict.VerdictCheck;
import io.mailyard.ingestion.verdict.VerdictChecks;
import io.mailyard.rawmail.Spool;
import io.mailyard.senders.Origin;
import io.mailyard.settings.Networks;
import io.mailyard.telemetry.MailSpan;
import io.mailyard.telemetry.Tracing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.UUID;

/** RFC 5321 section 4.1.1.4. */
final class Data implements Verb {
    private final DomainName hostname;
    private final DataReader reader;
    private final VerdictChecks verdictChecks;
    private final Acceptance acceptance;
    private final Outage disk = new Outage("4.3.1", "The mail cannot be written to storage now.");
    private final Outage kafka = new Outage("4.3.0", "The mail cannot be queued now.");

    Data(DomainName hostname, SmtpLimits limits, VerdictChecks verdictChecks, Acceptance acceptance) {
        this.verdictChecks = verdictChecks;
        this.hostname = hostname;
        this.reader = new DataReader(limits);
        this.acceptance = acceptance;
    }

    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        Transaction transaction = reader.begin(argument, smtp);

        UUID id = transaction.id();
        VerdictCheck verdictCheck = verdictChecks.begin(
                new Origin(smtp.client(), smtp.greeting().name().text(), transaction.sender()));
        try (MailSpan span = Tracing.receive("smtp receive");
                Spool spool = acceptance.newSpool()) {
            span.note("mailyard.transaction.id", id);
            ByteBuffer received =
                    ByteBuffer.wrap(trace(hostname, smtp, transaction).format().getBytes(UTF_8));
            // The checks must read the very bytes that the mailbox will parse.
            verdictCheck.scan(received);
            spool.write(received);
            if (!reader.read(smtp, verdictCheck::scan, spool)) {
                return;
            }
            acceptance.accept(
                    new Envelope(
                            id,
                            Networks.text(smtp.client()),
                            transaction.sender(),
                            transaction.localRecipients(),
                            span.traceparent()),
                    verdictCheck.verdicts(),
                    spool);
            span.note("mailyard.mail.size", spool.size());
            span.succeed();
            SmtpMeters.received();
        } catch (IOException e) {
            throw disk.defer(e);
        } catch (Unacknowledged e) {
            throw kafka.defer(e);
        } finally {
            smtp.endTransaction();
        }
        smtp.connection().send(new Reply(250, "2.0.0", "Accepted as " + id));
    }

    static ReceivedHeader trace(DomainName hostname, SmtpSession smtp, Transaction transaction) {
        Protocol protocol =
                Protocol.of(smtp.greeting().extended(), smtp.connection().isEncrypted(), transaction.isUtf8());
        return new ReceivedHeader(
                smtp.greeting().name(),
                smtp.client(),
                hostname,
                protocol,
                transaction.id(),
                transaction.soleRecipient(),
                Instant.now());
    }
}
