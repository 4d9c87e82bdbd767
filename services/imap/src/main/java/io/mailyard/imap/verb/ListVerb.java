package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.Folder;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** LIST and LSUB (RFC 3501 sections 6.3.8 and 6.3.9), with the special use of RFC 6154. */
final class ListVerb {
    private ListVerb() {}

    static Uni<Reply> run(Session session, Command.ListFolders command) {
        return session.connection().send(responses(command)).replaceWith(Reply.done());
    }

    private static List<String> responses(Command.ListFolders command) {
        if (command.pattern().isEmpty() && !command.subscribed()) {
            return List.of("* LIST (\\Noselect) \"/\" \"\"");
        }
        return Folders.ALL.stream()
                .filter(folder -> Folders.matches(command.reference() + command.pattern(), folder))
                .map(folder -> "* %s (\\Noinferiors%s) \"/\" %s"
                        .formatted(
                                command.subscribed() ? "LSUB" : "LIST",
                                folder == Folder.FOLDER_INBOX ? "" : " \\" + Folders.nameOf(folder),
                                Folders.nameOf(folder)))
                .toList();
    }
}
