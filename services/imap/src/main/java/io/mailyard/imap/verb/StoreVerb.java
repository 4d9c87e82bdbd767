package io.mailyard.imap.verb;

import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.FetchItem.Fact;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.FlagChange;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** STORE (RFC 3501 section 6.4.6). */
final class StoreVerb {
    private StoreVerb() {}

    static Uni<Reply> run(Session session, Command.Store command) {
        session.view().writable();
        // What the client has yet to hear goes first, or a silent change would hide it.
        return session.pickKnown(command.messages())
                .call(() -> session.connection().send(session.view().takeFlagChanges()))
                .call(before -> session.changeFlags(before, changeOf(command), command.flags()))
                .chain(before ->
                        command.silent() ? silently(session.view(), command, before) : aloud(session, command, before));
    }

    private static Uni<Reply> aloud(Session session, Command.Store command, List<NumberedMessage> before) {
        boolean byUid = command.messages().byUid();
        List<NumberedMessage> after = session.view().present(before);
        return FetchVerb.sendFacts(session, after, byUid ? List.of(Fact.UID, Fact.FLAGS) : List.of(Fact.FLAGS))
                .replaceWith(byUid || after.size() == before.size() ? Reply.done() : Reply.someAreGone());
    }

    /** A change that somebody else made meanwhile is still reported, as the RFC asks. */
    private static Uni<Reply> silently(SelectedFolder view, Command.Store command, List<NumberedMessage> before) {
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        named.addAll(command.flags());
        for (NumberedMessage entry : before) {
            if (command.mode() == Command.Store.Mode.REPLACE
                    || flagsBesides(named, entry).equals(flagsBesides(named, view.at(entry.number())))) {
                view.flagsAreKnown(entry.uid());
            }
        }
        return Uni.createFrom().item(Reply.done());
    }

    private static Set<String> flagsBesides(Set<String> named, NumberedMessage entry) {
        return entry.message().getFlagsList().stream()
                .filter(flag -> !named.contains(flag))
                .collect(Collectors.toSet());
    }

    private static FlagChange changeOf(Command.Store command) {
        return switch (command.mode()) {
            case ADD -> FlagChange.FLAG_CHANGE_ADD;
            case REMOVE -> FlagChange.FLAG_CHANGE_REMOVE;
            case REPLACE -> FlagChange.FLAG_CHANGE_REPLACE;
        };
    }
}
