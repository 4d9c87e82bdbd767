package io.mailyard.mailbox.intake;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.email.EmailRows;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * What the database already says about a batch.
 *
 * @param seen emails that are stored, or were and have been removed
 * @param gone accounts that were deleted while their mail waited in Kafka
 * @param mailboxes each mailbox of the batch that still exists
 */
record Precedents(Set<UUID> seen, Set<UUID> gone, Map<UUID, MailboxTerms> mailboxes) {
    // One statement, so one snapshot: an email that is being deleted is found in one table or the other.
    static Uni<Precedents> of(SqlConnection transaction, List<Arrival> arrivals) {
        Object ids = arrivals.stream().map(Arrival::id).toArray(UUID[]::new);
        Object accounts = arrivals.stream()
                .map(arrival -> arrival.owner().accountId())
                .filter(Objects::nonNull)
                .distinct()
                .toArray(UUID[]::new);
        Uni<Row> ruledOut = Sql.of("select array(select id from mailbox.emails where id = any(?)", ids)
                .add("union all select id from mailbox.tombstones where id = any(?)),", ids)
                .add("array(select id from mailbox.deleted_accounts where id = any(?))", accounts)
                .single(transaction, row -> row);
        return Uni.combine()
                .all()
                .unis(ruledOut, MailboxTerms.load(transaction, arrivals))
                .with((row, mailboxes) -> new Precedents(setOf(row, 0), setOf(row, 1), mailboxes));
    }

    /** The arrivals to store, at positions from {@code first} on. */
    List<NewEmail> newAmong(List<Arrival> arrivals, long first) {
        Set<UUID> taken = new HashSet<>(seen);
        List<NewEmail> fresh = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            if (taken.add(arrival.id())) {
                fresh.add(rowOf(arrival, first + fresh.size()));
            }
        }
        return fresh;
    }

    /** Those that an earlier attempt stored, and perhaps did not get to announce. */
    Uni<List<Stored>> replayed(SqlConnection transaction) {
        if (seen.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return Sql.of("select " + EmailRows.SUMMARY + ", " + Owner.COLUMNS + " from mailbox.emails")
                .add("where id = any(?) and (expires_at is null or expires_at > now()) order by position", (Object)
                        seen.toArray(UUID[]::new))
                .list(transaction, row -> new Stored(EmailRows.summary(row), Owner.of(row)));
    }

    private NewEmail rowOf(Arrival arrival, long position) {
        Owner owner = arrival.owner();
        MailboxTerms terms = mailboxes.get(owner.mailboxId());
        boolean orphan = gone.contains(owner.accountId()) || (owner.mailboxId() != null && terms == null);
        return terms == null || orphan
                ? new NewEmail(arrival, arrival.summaryAt(position, false), orphan)
                : terms.applyTo(arrival, position);
    }

    private static Set<UUID> setOf(Row row, int column) {
        return new HashSet<>(List.of(row.getArrayOfUUIDs(column)));
    }
}
