package io.mailyard.ingestion.verb;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.Envelope;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.ingestion.verdict.VerdictCheck;
import io.mailyard.ingestion.verdict.VerdictChecks;
import io.mailyard.senders.Origin;
import io.mailyard.settings.Networks;
import io.mailyard.telemetry.MailSpan;
import io.mailyard.telemetry.Tracing;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/** A mail on the port that takes mail to our domains from anyone. */
final class ReceivedMail implements MailHandler {
    private static final Outage KAFKA = new Outage("4.3.0", "The mail cannot be queued now.");

    private final MailSpan span = Tracing.receive("smtp receive");
    private final Acceptance acceptance;
    private final NonBlockingSpool spool;
    private final VerdictCheck verdictCheck;
    private final Envelope envelope;

    ReceivedMail(DomainName hostname, VerdictChecks verdictChecks, Acceptance acceptance, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        this.acceptance = acceptance;
        this.spool = new NonBlockingSpool(acceptance.rawMail());
        this.verdictCheck = verdictChecks.begin(
                new Origin(smtp.client(), smtp.greeting().name().text(), transaction.sender()));
        this.envelope = new Envelope(
                transaction.id(),
                Networks.text(smtp.client()),
                transaction.sender(),
                transaction.localRecipients(),
                span.traceparent());
        span.note("mailyard.transaction.id", transaction.id());
        ByteBuffer received = ByteBuffer.wrap(trace(hostname, smtp).format().getBytes(UTF_8));
        // The checks must read the very bytes that the mailbox will parse.
        verdictCheck.scan(received);
        spool.beginWith(received);
    }

    static ReceivedHeader trace(DomainName hostname, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        return new ReceivedHeader(
                smtp.greeting().name(),
                smtp.client(),
                hostname,
                ReceivedHeader.Protocol.of(
                        smtp.greeting().extended(), smtp.connection().isEncrypted(), transaction.isUtf8()),
                transaction.id(),
                transaction.soleRecipient(),
                Instant.now());
    }

    @Override
    public NonBlockingSpool spool() {
        return spool;
    }

    @Override
    public void scan(ByteBuffer content) {
        verdictCheck.scan(content);
    }

    @Override
    public Uni<Reply> accept() {
        return verdictCheck
                .verdicts()
                .chain(verdicts -> acceptance.accept(envelope, verdicts, spool))
                .onFailure()
                .transform(failure -> (failure instanceof IOException ? Outage.STORAGE : KAFKA).defer(failure))
                .map(kept -> {
                    span.note("mailyard.mail.size", spool.size());
                    span.succeed();
                    SmtpMeters.received();
                    return new Reply(250, "2.0.0", "Accepted as " + envelope.transactionId());
                });
    }

    @Override
    public void end() {
        span.close();
    }
}
