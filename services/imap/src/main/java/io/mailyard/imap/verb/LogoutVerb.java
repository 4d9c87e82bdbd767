package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** LOGOUT (RFC 3501 section 6.1.3). The connection closes once the OK has been sent. */
final class LogoutVerb {
    private LogoutVerb() {}

    static Uni<Reply> run(Session session) {
        session.unselect();
        return session.connection().send(Reply.bye("Logging out.").line("*")).replaceWith(Reply.done());
    }
}
