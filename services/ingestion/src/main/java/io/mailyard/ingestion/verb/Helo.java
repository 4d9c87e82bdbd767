package io.mailyard.ingestion.verb;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.SmtpSession.Greeting;

/** RFC 5321 section 4.1.1.1. */
record Helo(DomainName hostname) implements Verb {
    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        if (argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "Write HELO and your host name.");
        }
        smtp.restart(new Greeting(ClientName.of(argument), false));
        smtp.connection().send(new Reply(250, "", hostname.ascii()));
    }
}
