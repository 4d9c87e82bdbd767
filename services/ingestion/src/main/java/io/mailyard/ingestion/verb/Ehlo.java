package io.mailyard.ingestion.verb;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.SmtpSession.Greeting;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;

/**
 * RFC 5321 section 4.1.1.1.
 *
 * @param inPlainText extensions that are offered until TLS is on. STARTTLS is never offered twice (RFC 3207 section 4.2)
 * @param overTls extensions that are offered once TLS is on
 */
record Ehlo(DomainName hostname, SmtpLimits limits, List<String> inPlainText, List<String> overTls) implements Verb {
    static final List<String> STARTTLS = List.of("STARTTLS");

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "Write EHLO and your host name.");
        }

        List<String> lines = new ArrayList<>(List.of(hostname.ascii(), "SIZE " + limits.maxSize()));
        lines.addAll(smtp.connection().isEncrypted() ? overTls : inPlainText);
        lines.addAll(List.of("PIPELINING", "CHUNKING", "8BITMIME", "SMTPUTF8", "ENHANCEDSTATUSCODES"));
        smtp.connection().send(new Reply(250, "", lines));
        return smtp.restart(new Greeting(ClientName.of(argument), true));
    }
}
