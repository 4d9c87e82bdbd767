package io.mailyard.ingestion.verb;

import static java.util.Map.entry;

import io.mailyard.address.Address;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.verdict.Inspector;
import io.mailyard.mailports.tls.TlsIdentity;
import io.mailyard.routing.Route;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.function.Function;

/** The commands that a port understands, by name. */
public final class Verbs {
    // Any web page can make a browser post to a port on localhost, with SMTP commands for a body.
    private static final Verb HTTP = always(521, "5.5.1", "This port speaks SMTP, not HTTP.");

    private Verbs() {}

    /** For the port that takes mail to our domains from anyone. */
    public static Map<String, Verb> forReceiving(
            ServedDomains domains,
            SmtpLimits limits,
            TlsIdentity identity,
            Function<Address, Uni<Route>> router,
            Inspector inspector,
            Acceptance acceptance) {
        return Map.ofEntries(
                entry("EHLO", new Ehlo(domains.hostname(), limits)),
                entry("HELO", new Helo(domains.hostname())),
                entry("STARTTLS", new StartTls(identity)),
                entry("MAIL", new Mail(limits)),
                entry("RCPT", new Rcpt(domains, limits, router)),
                entry("DATA", new Data(domains.hostname(), limits, inspector, acceptance)),
                entry("RSET", new Rset()),
                entry("NOOP", always(250, "2.0.0", "OK")),
                entry("QUIT", always(221, "2.0.0", "Bye")),
                entry("HELP", always(214, "2.0.0", "EHLO HELO STARTTLS MAIL RCPT DATA RSET NOOP VRFY QUIT")),
                // The answer for a server that will not say which mailboxes exist: RFC 5321 section 7.3.
                entry("VRFY", always(252, "2.0.0", "Addresses are not verified here.")),
                entry("EXPN", always(502, "5.5.1", "EXPN is not offered.")),
                entry("BDAT", always(502, "5.5.1", "BDAT is not offered. Use DATA.")),
                entry("AUTH", always(502, "5.5.1", "This port takes mail without a login.")),
                entry("GET", HTTP),
                entry("POST", HTTP));
    }

    private static Verb always(int code, String status, String text) {
        Reply reply = new Reply(code, status, text);
        return (argument, conversation) -> conversation.connection().send(reply);
    }
}
