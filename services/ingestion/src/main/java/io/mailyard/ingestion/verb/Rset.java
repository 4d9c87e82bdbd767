package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.smallrye.mutiny.Uni;

/** RFC 5321 section 4.1.1.5. */
final class Rset implements Verb {
    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        smtp.connection().queue(Reply.OK);
        return smtp.endTransaction();
    }
}
