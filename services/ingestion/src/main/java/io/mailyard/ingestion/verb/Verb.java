package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpSession;
import io.smallrye.mutiny.Uni;

/** One SMTP command. An instance serves all sessions at once. */
public interface Verb {
    /**
     * Answers on the session's connection, or throws a {@link Rejection}, or fails with one. It must not block, and
     * must end on the session's event loop.
     *
     * @param argument the rest of the line, without white space around it
     */
    Uni<Void> run(String argument, SmtpSession smtp);

    /** The same, but what would be thrown is the failure. */
    default Uni<Void> attempt(String argument, SmtpSession smtp) {
        try {
            return run(argument, smtp);
        } catch (RuntimeException e) {
            return Uni.createFrom().failure(e);
        }
    }
}
