package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** STARTTLS (RFC 3501 section 6.2.1). The handshake begins as the OK is sent. */
final class StartTlsVerb {
    private StartTlsVerb() {}

    static Uni<Reply> run(Session session) {
        return Uni.createFrom()
                .item(session.connection().hasTls() ? Reply.bad("TLS is on already.") : Reply.ok("Begin TLS."));
    }
}
