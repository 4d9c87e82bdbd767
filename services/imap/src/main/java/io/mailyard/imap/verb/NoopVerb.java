package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** NOOP and CHECK, by which a client asks for changes (RFC 3501 sections 6.1.2 and 6.4.1). */
final class NoopVerb {
    private NoopVerb() {}

    static Uni<Reply> run(Session session) {
        return session.refresh().replaceWith(Reply.done());
    }
}
