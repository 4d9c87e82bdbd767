package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.Folder;
import io.mailyard.proto.mailbox.ListFolderResponse;
import io.smallrye.mutiny.Uni;
import java.util.stream.Collectors;

/** STATUS (RFC 3501 section 6.3.10). */
final class StatusVerb {
    private StatusVerb() {}

    static Uni<Reply> run(Session session, Command.Status command) {
        Folder folder = Folders.named(command.folder());
        return session.store()
                .summary(folder)
                .map(summary -> command.items().stream()
                        .map(item -> item + " " + Integer.toUnsignedString(value(item, summary)))
                        .collect(Collectors.joining(" ", "* STATUS " + Folders.nameOf(folder) + " (", ")")))
                .chain(session.connection()::send)
                .replaceWith(Reply.done());
    }

    private static int value(Command.Status.Item item, ListFolderResponse summary) {
        return switch (item) {
            case MESSAGES -> summary.getTotal();
            case RECENT -> 0;
            case UIDNEXT -> summary.getUidNext();
            case UIDVALIDITY -> summary.getUidValidity();
            case UNSEEN -> summary.getUnseen();
        };
    }
}
