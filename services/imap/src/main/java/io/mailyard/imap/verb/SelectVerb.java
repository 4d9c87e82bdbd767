package io.mailyard.imap.verb;

import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.ListFolderResponse;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SELECT and EXAMINE (RFC 3501 sections 6.3.1 and 6.3.2). */
final class SelectVerb {
    private static final List<String> SYSTEM_FLAGS =
            List.of("\\Answered", "\\Flagged", NumberedMessage.DELETED, NumberedMessage.SEEN, "\\Draft");

    /** Clients read FLAGS as one line, and a keyword that it leaves out still works. */
    private static final int MAX_FLAGS_LISTED = 100;

    private SelectVerb() {}

    static Uni<Reply> run(Session session, Command.Select command) {
        session.unselect();
        SelectedFolder view = new SelectedFolder(
                Folders.named(command.folder()),
                command.readOnly() || session.store().isReadOnly());
        return session.store()
                .listing(view.folder(), 0)
                .invoke(view::absorb)
                .chain(listing -> session.connection().send(describe(view, listing)))
                .invoke(() -> session.select(view))
                .replaceWith(Reply.ok(view.isReadOnly() ? "[READ-ONLY] Done." : "[READ-WRITE] Done."));
    }

    private static List<String> describe(SelectedFolder view, ListFolderResponse listing) {
        String flags = Stream.concat(
                        SYSTEM_FLAGS.stream(),
                        listing.getMessagesList().stream().flatMap(message -> message.getFlagsList().stream()))
                .distinct()
                .limit(MAX_FLAGS_LISTED)
                .collect(Collectors.joining(" "));
        List<String> responses = new ArrayList<>(List.of(
                "* FLAGS (" + flags + ")",
                "* OK [PERMANENTFLAGS (" + (view.isReadOnly() ? "" : flags + " \\*") + ")] These are kept.",
                "* " + listing.getMessagesCount() + " EXISTS",
                "* 0 RECENT",
                "* OK [UIDVALIDITY " + Integer.toUnsignedString(listing.getUidValidity()) + "] UIDs are stable.",
                "* OK [UIDNEXT " + listing.getUidNext() + "] The next UID."));
        view.all().stream()
                .filter(entry -> !entry.has(NumberedMessage.SEEN))
                .findFirst()
                .ifPresent(first -> responses.add("* OK [UNSEEN " + first.number() + "] The first unseen."));
        return responses;
    }
}
