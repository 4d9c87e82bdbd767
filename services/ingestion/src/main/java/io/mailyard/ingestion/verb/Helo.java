package io.mailyard.ingestion.verb;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.SmtpSession.Greeting;
import io.smallrye.mutiny.Uni;

/** RFC 5321 section 4.1.1.1. */
record Helo(DomainName hostname) implements Verb {
    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "Write HELO and your host name.");
        }

        smtp.connection().send(new Reply(250, "", hostname.ascii()));
        return smtp.restart(new Greeting(ClientName.of(argument), false));
    }
}
