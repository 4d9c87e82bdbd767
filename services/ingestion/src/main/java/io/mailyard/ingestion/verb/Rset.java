package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;

/** RFC 5321 section 4.1.1.5. */
final class Rset implements Verb {
    @Override
    public void run(String argument, SmtpSession smtp) {
        smtp.endTransaction();
        smtp.connection().queue(Reply.OK);
    }
}
