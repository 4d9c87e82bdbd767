package io.mailyard.ingestion.verb;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.acceptance.Catching;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.NonBlockingSpool;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.proto.mailbox.CatchMailRequest;
import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;

/** A mail on test mode's port. Its 250 comes once the mail can be listed. */
record CaughtMail(Catching catching, CatchMailRequest.Builder envelope, NonBlockingSpool spool) implements MailHandler {
    private static final Outage STORING = new Outage("4.3.0", "The mail cannot be stored now.");

    static CaughtMail begin(DomainName hostname, Catching catching, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        return new CaughtMail(
                catching,
                CatchMailRequest.newBuilder()
                        .setTransactionId(transaction.id().toString())
                        .setReceived(ReceivedMail.trace(hostname, smtp).format())
                        .setEnvelopeFrom(transaction.sender())
                        .addAllEnvelopeTo(transaction.recipientsAsWritten())
                        .setSmtpUser(smtp.claimedUser())
                        .setHelo(smtp.greeting().name().text())
                        .setClientIp(Networks.text(smtp.client())),
                new NonBlockingSpool(catching.rawMail()));
    }

    @Override
    public Uni<Reply> accept() {
        return catching.store(envelope, spool)
                .onFailure()
                .transform(STORING::defer)
                .map(stored -> {
                    SmtpMeters.caught();
                    return new Reply(250, "2.0.0", "Accepted as " + envelope.getTransactionId());
                });
    }
}
