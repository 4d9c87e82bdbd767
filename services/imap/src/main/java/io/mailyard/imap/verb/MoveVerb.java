package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.Folder;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;

/** MOVE (RFC 6851). Between INBOX and Sent it copies and deletes. Any other move only changes an email's labels. */
final class MoveVerb {
    private MoveVerb() {}

    static Uni<Reply> run(Session session, Command.Move command) {
        SelectedFolder view = session.view().writable();
        Folder to = Folders.named(command.folder());
        return CopyVerb.pick(session, command.messages())
                .chain(entries ->
                        to == view.folder() ? copyAndDelete(session, entries, to) : relabelOrCopy(session, entries, to))
                .replaceWith(Reply.done());
    }

    private static Uni<Void> relabelOrCopy(Session session, List<NumberedMessage> entries, Folder to) {
        SelectedFolder view = session.view();
        return session.store()
                .relabel(view.folder(), to, NumberedMessage.uidsOf(entries))
                .chain(moved -> {
                    view.markGone(moved.getOldUidsList());
                    Set<Integer> done = Set.copyOf(moved.getOldUidsList());
                    List<NumberedMessage> rest = entries.stream()
                            .filter(entry -> !done.contains(entry.uid()))
                            .toList();
                    return report(
                                    session,
                                    new CopyVerb.Copied(
                                            moved.getUidValidity(), moved.getOldUidsList(), moved.getNewUidsList()))
                            .chain(() -> copyAndDelete(session, rest, to));
                });
    }

    // The originals go only when every copy is safe, so a failure can double a message but not lose it.
    private static Uni<Void> copyAndDelete(Session session, List<NumberedMessage> entries, Folder to) {
        SelectedFolder view = session.view();
        return CopyVerb.copy(session, entries, to)
                .call(copied -> report(session, copied))
                .chain(copied -> session.store().remove(view.folder(), copied.originals()))
                .invoke(view::markGone)
                .replaceWithVoid();
    }

    private static Uni<Void> report(Session session, CopyVerb.Copied copied) {
        return copied.originals().isEmpty()
                ? Unis.done()
                : session.connection().send(copied.reply().line("*"));
    }
}
