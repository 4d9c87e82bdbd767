package io.mailyard.mailbox.caught;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.CaughtMails;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.changes.CaughtChange;
import io.mailyard.proto.changes.CaughtChangeKind;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.routing.CaughtCounters;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;

/** Changes caught mail, and tells the gateways, whose event sockets pass it on. */
@Singleton
record CaughtChanges(Database database, MailboxOutbox outbox, CaughtCounters counters) {
    static final Selection ALL = Access.owned(TestAccount.CALLER);

    private static final int MOST_NAMED = 1_000;

    Uni<Void> mark(List<CaughtTerm> terms, boolean read) {
        return update(
                terms,
                CaughtChange.newBuilder()
                        .setKind(CaughtChangeKind.CAUGHT_CHANGE_KIND_MARKED)
                        .setRead(read),
                (transaction, emails) -> EmailUpdates.label(transaction, emails, List.of(), List.of(), read));
    }

    Uni<Void> label(List<CaughtTerm> terms, List<String> typed) {
        return new CaughtMails(ALL, List.of())
                .labels(database)
                .map(used -> Labels.of(CaughtLabels.of(typed, used.keySet())))
                .chain(labels -> update(
                        terms,
                        CaughtChange.newBuilder()
                                .setKind(CaughtChangeKind.CAUGHT_CHANGE_KIND_LABELLED)
                                .addAllLabels(labels),
                        (transaction, emails) -> EmailUpdates.replaceLabels(transaction, emails, labels)));
    }

    /** With no new name, it removes the label. */
    Uni<Void> rename(String label, Optional<String> typed) {
        Optional<String> renamed = typed.map(CaughtLabels::cleaned);
        if (renamed.filter(String::isEmpty).isPresent()) {
            throw Refusal.invalid("The new name needs a letter or a digit.");
        }
        return EmailUpdates.renameLabel(database, ALL, label, renamed.orElse(null))
                .invoke(emails -> {
                    if (emails == 0) {
                        throw Refusal.invalid("No caught mail has the tag " + label + ".");
                    }
                })
                .replaceWithVoid();
    }

    Uni<Integer> delete(List<CaughtTerm> terms) {
        return new CaughtMails(ALL, terms)
                .ids(database, 0)
                .call(this::remove)
                .call(ids -> announce(
                        terms.isEmpty()
                                ? CaughtChange.newBuilder().setKind(CaughtChangeKind.CAUGHT_CHANGE_KIND_ALL_DELETED)
                                : naming(
                                        ids,
                                        CaughtChange.newBuilder()
                                                .setKind(CaughtChangeKind.CAUGHT_CHANGE_KIND_DELETED))))
                .map(List::size);
    }

    /** Removes all but so many of the newest. */
    Uni<Void> prune(int kept) {
        return new CaughtMails(ALL, List.of())
                .ids(database, kept)
                .chain(ids -> ids.isEmpty()
                        ? Unis.done()
                        : remove(ids)
                                .chain(() -> announce(CaughtChange.newBuilder()
                                        .setKind(CaughtChangeKind.CAUGHT_CHANGE_KIND_PRUNED))));
    }

    private Uni<Void> update(
            List<CaughtTerm> terms,
            CaughtChange.Builder change,
            BiFunction<Transaction, Selection, Uni<Integer>> write) {
        return database.transaction(transaction -> new CaughtMails(ALL, terms)
                .ids(transaction, 0)
                .call(ids -> write.apply(transaction, ALL.ofTransactions(ids)))
                .chain(ids -> announce(transaction, naming(ids, change))));
    }

    private Uni<Long> remove(List<UUID> ids) {
        return Removal.remove(database, ALL.ofTransactions(ids))
                .invoke(() -> counters.add(CaughtCounters.Count.DELETED, ids.size()));
    }

    private Uni<Void> announce(CaughtChange.Builder change) {
        return database.transaction(transaction -> announce(transaction, change));
    }

    private Uni<Void> announce(Transaction transaction, CaughtChange.Builder change) {
        return outbox.announce(
                transaction,
                Outbox.change(ChangeType.CHANGE_TYPE_CAUGHT_MAIL_CHANGED, TestAccount.ID)
                        .setCaught(change));
    }

    private static CaughtChange.Builder naming(List<UUID> ids, CaughtChange.Builder change) {
        return ids.size() > MOST_NAMED
                ? CaughtChange.newBuilder()
                : change.addAllIds(ids.stream().map(UUID::toString).toList());
    }
}
