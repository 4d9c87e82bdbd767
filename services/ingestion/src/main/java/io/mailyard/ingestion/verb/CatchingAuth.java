package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.model.Texts;
import io.smallrye.mutiny.Uni;

/** AUTH on test mode's port. Any login passes, with or without TLS, and its user name is kept with the mail. */
final class CatchingAuth implements Verb {
    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        return Auth.exchange(argument, smtp)
                .invoke(credentials -> {
                    smtp.claimUser(Texts.start(credentials.user(), 255)
                            .replaceAll("\\p{Cc}", " ")
                            .strip());
                    smtp.connection().send(new Reply(235, "2.7.0", "Logged in"));
                })
                .replaceWithVoid();
    }
}
