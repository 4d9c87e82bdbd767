package io.mailyard.ingestion.verb;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.PathArgument;
import io.mailyard.ingestion.grammar.PathArgument.Parameter;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.smallrye.mutiny.Uni;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** RFC 5321 section 4.1.1.2. The sender need not be a valid address: cron writes {@code root}, and no more. */
record Mail(SmtpLimits limits, SenderRule senders, boolean takesAnyParameter) implements Verb {
    private static final Reply OK = new Reply(250, "2.1.0", "Sender OK");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Whom a port takes mail from. */
    interface SenderRule {
        SenderRule ANYONE = (sender, smtp) -> Unis.done();

        Uni<Void> check(String sender, SmtpSession smtp);
    }

    Mail(SmtpLimits limits, SenderRule senders) {
        this(limits, senders, false);
    }

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (smtp.inTransaction()) {
            throw new Rejection(503, "5.5.1", "This mail has a sender already. RSET starts another.");
        }
        PathArgument path = parse(argument);
        boolean utf8 = false;
        for (Parameter parameter : path.parameters()) {
            switch (parameter.name()) {
                case "SIZE" -> checkSize(parameter.value());
                case "BODY" -> checkBody(parameter.value());
                case "SMTPUTF8" -> utf8 = true;
                // Relays pass this on even where AUTH is not offered. It is only a claim (RFC 4954 section 5).
                case "AUTH" -> {}
                // DSN (RFC 3461) is not offered, but some clients send its parameters all the same.
                case "RET", "ENVID" -> {}
                default -> {
                    if (!takesAnyParameter) {
                        throw new Rejection(555, "5.5.4", "MAIL takes only SIZE, BODY, SMTPUTF8, AUTH, RET and ENVID.");
                    }
                }
            }
        }
        Transaction transaction = new Transaction(path.mailbox(), utf8);
        return senders.check(path.mailbox(), smtp).invoke(() -> {
            smtp.begin(transaction);
            smtp.connection().queue(OK);
        });
    }

    private static PathArgument parse(String argument) {
        try {
            return PathArgument.parse("FROM", argument);
        } catch (PathArgument.Malformed e) {
            throw new Rejection(501, "5.1.7", "Bad sender. " + e.getMessage());
        }
    }

    // RFC 1870 allows 20 digits, which is more than a long holds.
    private void checkSize(String size) {
        if (!DIGITS.matcher(size).matches()) {
            throw new Rejection(501, "5.5.4", "SIZE is a number of bytes.");
        }
        if (new BigInteger(size).compareTo(BigInteger.valueOf(limits.maxSize())) > 0) {
            throw new Rejection(limits.tooLarge());
        }
    }

    private static void checkBody(String body) {
        if (!body.equalsIgnoreCase("7BIT") && !body.equalsIgnoreCase("8BITMIME")) {
            throw new Rejection(555, "5.5.4", "BODY is 7BIT or 8BITMIME.");
        }
    }
}
