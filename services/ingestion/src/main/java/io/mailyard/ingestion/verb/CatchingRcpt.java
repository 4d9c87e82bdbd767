package io.mailyard.ingestion.verb;

import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.PathArgument;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.smallrye.mutiny.Uni;

/** RCPT on test mode's port. It takes anybody, with any parameters, and routes nothing. */
record CatchingRcpt(SmtpLimits limits) implements Verb {
    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        String written = mailboxIn(argument);
        Address address = Address.lenient(written);
        if (!transaction.has(address)) {
            if (transaction.recipientCount() >= limits.maxRecipients()) {
                throw new Rejection(limits.tooManyRecipients());
            }
            transaction.addOutside(address, written);
        }
        smtp.connection().queue(Rcpt.OK);
        return Unis.done();
    }

    private static String mailboxIn(String argument) {
        try {
            String written = PathArgument.parse("TO", argument).mailbox();
            if (written.isEmpty()) {
                throw new Rejection(501, "5.1.3", "Bad recipient. It is empty.");
            }
            return written;
        } catch (PathArgument.Malformed e) {
            throw Rcpt.malformed(e);
        }
    }
}
