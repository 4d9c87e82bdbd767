package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.model.Texts;

/** AUTH on test mode's port. Any login passes, with or without TLS, and its user name is kept with the mail. */
final class CatchingAuth implements Verb {
    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        String user = Auth.exchange(argument, smtp).user();
        smtp.claimUser(Texts.start(user, 255).replaceAll("\\p{Cc}", " ").strip());
        smtp.connection().send(new Reply(235, "2.7.0", "Logged in"));
    }
}
