package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpSession;

/** One SMTP command. An instance serves all sessions at once. */
public interface Verb {
    /**
     * Answers on the conversation's connection, or throws the answer.
     *
     * @param argument the rest of the line, without white space around it
     */
    void run(String argument, SmtpSession smtp) throws Rejection;
}
