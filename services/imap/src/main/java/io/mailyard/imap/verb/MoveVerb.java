package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;

/** MOVE (RFC 6851). The originals go only when every copy is safe, so a failure can double a message but not lose it. */
final class MoveVerb {
    private MoveVerb() {}

    static Uni<Reply> run(Session session, Command.Move command) {
        SelectedFolder view = session.view().writable();
        return CopyVerb.copy(session, command.messages(), Folders.named(command.folder()))
                .call(copied -> session.connection().send(copied.reply().line("*")))
                .chain(copied -> session.store().remove(view.folder(), copied.originals()))
                .invoke(view::markGone)
                .replaceWith(Reply.done());
    }
}
