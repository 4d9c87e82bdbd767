package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.smallrye.mutiny.Uni;

/** CREATE, DELETE, RENAME, SUBSCRIBE and UNSUBSCRIBE, none of which can change anything. */
final class FixedFolders {
    private FixedFolders() {}

    static Uni<Reply> create(Command.Create command) {
        String code = Folders.find(command.folder()).isPresent() ? "[ALREADYEXISTS] " : "[CANNOT] ";
        return Uni.createFrom().item(Reply.no(code + Folders.FIXED));
    }

    static Uni<Reply> change(String folder) {
        String name = Folders.nameOf(Folders.named(folder));
        return Uni.createFrom().item(Reply.no("[CANNOT] " + name + " cannot be deleted or renamed."));
    }

    static Uni<Reply> subscribe(Command.Subscribe command) {
        String name = Folders.nameOf(Folders.named(command.folder()));
        return Uni.createFrom()
                .item(command.wanted() ? Reply.done() : Reply.no("[CANNOT] " + name + " is always subscribed."));
    }
}
