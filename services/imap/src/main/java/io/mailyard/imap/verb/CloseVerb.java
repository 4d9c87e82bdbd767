package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** CLOSE (RFC 3501 section 6.4.2), which expunges without a word, and UNSELECT (RFC 3691), which does not expunge. */
final class CloseVerb {
    private CloseVerb() {}

    static Uni<Reply> run(Session session) {
        Uni<?> expunged = session.view().isReadOnly()
                ? Unis.done()
                : ExpungeVerb.run(session, new Command.Expunge(Optional.empty()));
        return expunged.chain(() -> unselect(session));
    }

    static Uni<Reply> unselect(Session session) {
        session.unselect();
        return Uni.createFrom().item(Reply.done());
    }
}
