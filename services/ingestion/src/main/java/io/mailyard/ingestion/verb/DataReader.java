package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.grammar.DotDecoder;
import io.mailyard.ingestion.grammar.HopCounter;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.rawmail.Spool;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The part of DATA that both ports share: the go-ahead, and reading a mail within the limits. */
record DataReader(SmtpLimits limits) {
    private static final Reply GO_AHEAD = new Reply(354, "", "End the mail with <CR><LF>.<CR><LF>");

    Transaction begin(String argument, SmtpSession smtp) throws Rejection {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "DATA takes no argument.");
        }
        Transaction transaction = smtp.transaction();
        // Not 554: a pipelining client whose recipients were only deferred might take that as final.
        if (transaction.recipientCount() == 0) {
            throw new Rejection(503, "5.5.1", "No recipient has been accepted.");
        }
        smtp.connection().send(GO_AHEAD);
        return transaction;
    }

    /**
     * False when the session ends before the mail does. A mail over a limit is still read to its end, and dropped:
     * otherwise its lines would be taken for commands.
     */
    boolean read(SmtpSession smtp, Consumer<ByteBuffer> watcher, Spool spool) throws Rejection {
        DotDecoder decoder = new DotDecoder();
        HopCounter hops = new HopCounter();
        long size = 0;
        do {
            ByteBuffer content = decoder.decode(smtp.connection().input());
            size += content.remaining();
            if (size > limits.maxSize()) {
                spool.close();
            } else {
                hops.scan(content);
                watcher.accept(content);
                spool.write(content);
            }
        } while (!decoder.hasEnded() && smtp.awaitInput());

        if (!decoder.hasEnded()) {
            return false;
        }
        if (size > limits.maxSize()) {
            throw new Rejection(limits.tooLarge());
        }
        if (hops.hops() > limits.maxHops()) {
            throw new Rejection(limits.tooManyHops());
        }
        return true;
    }
}
