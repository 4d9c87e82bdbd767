package io.mailyard.imap.verb;

import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** EXPUNGE (RFC 3501 section 6.4.3) and UID EXPUNGE (RFC 4315). */
final class ExpungeVerb {
    private ExpungeVerb() {}

    static Uni<Reply> run(Session session, Command.Expunge command) {
        SelectedFolder view = session.view().writable();
        return session.refresh()
                .replaceWith(() -> command.among().map(view::pick).orElseGet(view::all).stream()
                        .filter(entry -> entry.has(NumberedMessage.DELETED))
                        .toList())
                .chain(deleted -> session.store().expunge(view.folder(), NumberedMessage.uidsOf(deleted)))
                .invoke(view::markGone)
                .replaceWith(Reply.done());
    }
}
