package io.mailyard.imap.verb;

import io.mailyard.async.ByteBudget;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.message.Searchable;
import io.mailyard.imap.search.Criteria;
import io.mailyard.imap.session.Session;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** SEARCH (RFC 3501 section 6.4.4). */
final class SearchVerb {
    /** Of raw mail, for all connections together. Its decoded text takes several times as much. */
    private static final long BYTES_AT_ONCE = 32 << 20;

    private final ByteBudget budget = new ByteBudget(BYTES_AT_ONCE);
    private final RawMail rawMail;

    SearchVerb(RawMail rawMail) {
        this.rawMail = rawMail;
    }

    Uni<Reply> run(Session session, Command.Search command) {
        return session.refresh()
                .chain(() -> find(session, new Criteria(command.key(), session.view())))
                .map(found -> found.stream()
                        .mapToInt(entry -> command.byUid() ? entry.uid() : entry.number())
                        .sorted()
                        .mapToObj(number -> " " + number)
                        .collect(Collectors.joining("", "* SEARCH", "")))
                .chain(session.connection()::send)
                .replaceWith(Reply.done());
    }

    private Uni<List<NumberedMessage>> find(Session session, Criteria criteria) {
        List<NumberedMessage> entries = session.view().all();
        return session.loop()
                .blocking(() -> entries.stream()
                        .filter(entry -> !entry.gone())
                        .collect(Collectors.groupingBy(criteria::withoutText)))
                .chain(answers -> {
                    List<NumberedMessage> found = new ArrayList<>(answers.getOrDefault(Criteria.Answer.YES, List.of()));
                    return session.loop()
                            .each(
                                    answers.getOrDefault(Criteria.Answer.DEPENDS_ON_TEXT, List.of()),
                                    entry ->
                                            read(session, criteria, entry).invoke(match -> match.ifPresent(found::add)))
                            .replaceWith(found);
                });
    }

    /** Gives the entry if it matches. */
    private Uni<Optional<NumberedMessage>> read(Session session, Criteria criteria, NumberedMessage entry) {
        session.connection().requireOpen();
        ByteBudget.Share share = budget.share(entry.message().getSize());
        return session.store()
                .locate(entry.message())
                .call(share::turn)
                .chain(located -> session.loop()
                        .blocking(() -> located.isPresent()
                                && criteria.match(entry, Searchable.read(() -> rawMail.open(located.get())))))
                .map(matches -> matches ? Optional.of(entry) : Optional.<NumberedMessage>empty())
                .eventually(share::release);
    }
}
