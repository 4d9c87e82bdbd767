package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** CAPABILITY (RFC 3501 section 6.1.1). */
final class CapabilityVerb {
    private static final String ALWAYS = "CAPABILITY IMAP4rev1 LITERAL+ ID ENABLE IDLE NAMESPACE UNSELECT UIDPLUS MOVE";

    private CapabilityVerb() {}

    static Uni<Reply> run(Session session) {
        return session.connection().send("* " + list(session)).replaceWith(Reply.done());
    }

    static String list(Session session) {
        if (session.isLoggedIn()) {
            return ALWAYS;
        }
        return ALWAYS
                + (session.connection().hasTls() ? "" : " STARTTLS")
                + (session.connection().mayCarryPassword() ? " AUTH=PLAIN SASL-IR" : " LOGINDISABLED");
    }
}
