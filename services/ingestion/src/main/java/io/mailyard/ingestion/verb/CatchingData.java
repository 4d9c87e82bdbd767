package io.mailyard.ingestion.verb;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Catching;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.rawmail.Spool;
import io.mailyard.settings.Networks;
import java.io.IOException;

/** DATA on test mode's port. Its 250 comes once the mail can be listed. */
final class CatchingData implements Verb {
    private final DomainName hostname;
    private final DataReader reader;
    private final Catching catching;
    private final Outage storage = new Outage("4.3.0", "The mail cannot be stored now.");

    CatchingData(DomainName hostname, SmtpLimits limits, Catching catching) {
        this.hostname = hostname;
        this.reader = new DataReader(limits);
        this.catching = catching;
    }

    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        Transaction transaction = reader.begin(argument, smtp);
        try (Spool spool = catching.rawMail().newSpool()) {
            if (!reader.read(smtp, content -> {}, spool)) {
                return;
            }
            catching.store(
                    CatchMailRequest.newBuilder()
                            .setTransactionId(transaction.id().toString())
                            .setReceived(Data.trace(hostname, smtp, transaction).format())
                            .setEnvelopeFrom(transaction.sender())
                            .addAllEnvelopeTo(transaction.recipientsAsWritten())
                            .setSmtpUser(smtp.claimedUser())
                            .setHelo(smtp.greeting().name().text())
                            .setClientIp(Networks.text(smtp.client())),
                    spool);
        } catch (IOException | RuntimeException e) {
            throw storage.defer(e);
        } finally {
            smtp.endTransaction();
        }
        SmtpMeters.caught();
        smtp.connection().send(new Reply(250, "2.0.0", "Accepted as " + transaction.id()));
    }
}
