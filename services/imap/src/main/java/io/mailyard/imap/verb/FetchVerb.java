package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.FetchItem;
import io.mailyard.imap.grammar.FetchItem.Fact;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.FlagChange;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** FETCH (RFC 3501 section 6.4.5). */
final class FetchVerb {
    private static final int RESPONSES_IN_A_WRITE = 500;

    private final RawMail rawMail;

    FetchVerb(RawMail rawMail) {
        this.rawMail = rawMail;
    }

    Uni<Reply> run(Session session, Command.Fetch command) {
        List<FetchItem> items = command.messages().byUid() ? with(Fact.UID, command.items()) : command.items();
        // A message never changes, and a client may download thousands with a command for each.
        boolean needsNews = items.contains(Fact.FLAGS) || !session.view().covers(command.messages());
        Uni<List<NumberedMessage>> picked = (needsNews ? session.refresh() : Unis.done())
                .replaceWith(() -> session.view().pick(command.messages()));
        if (items.stream().allMatch(Fact.class::isInstance)) {
            List<Fact> facts = items.stream().map(Fact.class::cast).toList();
            return picked.chain(entries -> sendFacts(session, entries, facts)).replaceWith(Reply.done());
        }
        return picked.call(entries -> session.loop().each(entries, entry -> sendMessage(session, entry, items)))
                .map(entries -> command.messages().byUid()
                                || session.view().present(entries).size() == entries.size()
                        ? Reply.done()
                        : Reply.someAreGone());
    }

    /** These are still known of a message that has been deleted (RFC 2180 section 4.1.1). */
    static Uni<Void> sendFacts(Session session, List<NumberedMessage> entries, List<Fact> facts) {
        if (facts.contains(Fact.FLAGS)) {
            entries.forEach(entry -> session.view().flagsAreKnown(entry.uid()));
        }
        return session.loop()
                .inBatches(
                        entries,
                        RESPONSES_IN_A_WRITE,
                        batch -> session.connection()
                                .send(batch.stream()
                                        .map(entry -> entry.response(facts))
                                        .toList()));
    }

    private Uni<Void> sendMessage(Session session, NumberedMessage entry, List<FetchItem> items) {
        return session.store().locate(entry.message()).chain(located -> {
            if (located.isEmpty()) {
                session.view().markGone(List.of(entry.uid()));
                return Unis.done();
            }
            return markSeen(session, entry, items)
                    .chain(() -> stream(session, response(session.view(), entry.number(), items, located.get())));
        });
    }

    /** The view may be behind the API's read mark, so what it says of the flag is not asked. */
    private static Uni<Void> markSeen(Session session, NumberedMessage entry, List<FetchItem> items) {
        boolean reads = items.stream().anyMatch(item -> item instanceof FetchItem.Bytes bytes && !bytes.peek());
        return reads && !session.view().isReadOnly()
                ? session.changeFlags(List.of(entry), FlagChange.FLAG_CHANGE_ADD, List.of(NumberedMessage.SEEN))
                : Unis.done();
    }

    private FetchResponse response(SelectedFolder view, int number, List<FetchItem> asked, Raw raw) {
        NumberedMessage entry = view.at(number);
        List<FetchItem> items = view.flagsAreNews(entry.uid()) ? with(Fact.FLAGS, asked) : asked;
        view.flagsAreKnown(entry.uid());
        return new FetchResponse(entry, items, () -> rawMail.open(raw));
    }

    private static Uni<Void> stream(Session session, FetchResponse response) {
        ConnectionLoop loop = session.loop();
        return loop.repeat(() -> loop.blocking(response::nextChunk)
                        .chain(chunk -> session.connection().write(chunk, response.isComplete()))
                        .replaceWith(() -> !response.isComplete()))
                .onFailure()
                .call(() -> loop.blocking(Executors.callable(response::abandon)));
    }

    private static List<FetchItem> with(Fact fact, List<FetchItem> items) {
        return Stream.concat(Stream.of(fact), items.stream()).distinct().toList();
    }
}
