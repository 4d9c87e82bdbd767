package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** LOGIN (RFC 3501 section 6.2.3). */
final class LoginVerb {
    private LoginVerb() {}

    static Uni<Reply> run(Session session, Command.LogIn command) {
        requirePrivacy(session);
        return logIn(session, command.user(), command.password());
    }

    static void requirePrivacy(Session session) {
        if (!session.connection().mayCarryPassword()) {
            throw Rejection.no("[PRIVACYREQUIRED] Use STARTTLS first (MAILYARD_IMAP_PLAINTEXT_NETWORKS).");
        }
    }

    static Uni<Reply> logIn(Session session, String user, String password) {
        return session.logIn(user, password)
                .replaceWith(() -> Reply.ok("[" + CapabilityVerb.list(session) + "] Logged in."));
    }
}
