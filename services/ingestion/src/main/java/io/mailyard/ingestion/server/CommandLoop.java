package io.mailyard.ingestion.server;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.CommandLine;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SessionEndedException;
import io.mailyard.ingestion.session.SmtpMeters;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.verb.Verb;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import org.jboss.logging.Logger;

/** Greets a client, then reads and answers its commands. Each is finished before the next is looked at. */
record CommandLoop(SmtpSession smtp, Map<String, Verb> verbs) {
    private static final Logger LOG = Logger.getLogger(CommandLoop.class);
    private static final Uni<Boolean> GOES_ON = Uni.createFrom().item(true);

    /** Completes when the session is over, and nothing is left of a mail that it had begun. It never fails. */
    Uni<Void> run(Reply greeting) {
        smtp.input().start();
        smtp.connection().send(greeting);
        return smtp.loop()
                .repeat(() -> smtp.input().read(CommandLine::take).chain(this::answer))
                .onFailure()
                .recoverWithUni(this::end);
    }

    // The loop ends when a read fails, as it does once the connection is closing.
    private Uni<Boolean> answer(CommandLine line) {
        Verb verb = verbs.get(line.verb());
        if (verb == null) {
            line.fault().ifPresentOrElse(this::refuse, () -> send(500, "Unknown command."));
            return GOES_ON;
        }
        return verb.attempt(line.argument(), smtp).onItemOrFailure().transformToUni((done, failure) -> {
            if (failure instanceof Rejection rejection) {
                SmtpMeters.rejected(rejection.reply());
                smtp.connection().send(rejection.reply());
            } else if (failure != null) {
                return Uni.createFrom().failure(failure);
            }
            return GOES_ON;
        });
    }

    private void refuse(CommandLine.Fault fault) {
        switch (fault) {
            case NOT_UTF_8 -> send(501, "The command has a wrong encoding. Write it in UTF-8.");
            case BARE_CR -> send(501, "The command has a CR with no LF.");
            case TOO_LONG -> {
                send(501, "The command is too long. It may have " + CommandLine.MAX_BYTES + " bytes.");
                // Its end may never come.
                smtp.connection().close();
            }
        }
    }

    private void send(int code, String text) {
        smtp.connection().send(new Reply(code, "5.5.2", text));
    }

    private Uni<Void> end(Throwable cause) {
        if (!(cause instanceof SessionEndedException)) {
            LOG.error("An SMTP session failed", cause);
            smtp.connection().send(new Reply(421, "4.3.0", "The server has failed. Try again shortly."));
        }
        return Unis.bestEffort(smtp.endTransaction());
    }
}
