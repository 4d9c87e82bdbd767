package io.mailyard.mailbox.intake;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.routing.Retention;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Stores each arrival once: the duplicate check, the positions and the rows are one transaction. */
@Singleton
final class EmailWriter {
    private final Pool database;
    private final Retention retention;

    EmailWriter(Pool database, Retention retention) {
        this.database = database;
        this.retention = retention;
    }

    /** Gives those of the arrivals that are stored now: the new ones and the replayed ones, but none that was removed. */
    Uni<List<Stored>> store(List<Arrival> arrivals) {
        return database.withTransaction(transaction -> Positions.reserve(transaction, arrivals)
                .chain(first -> alreadySeen(transaction, arrivals)
                        .chain(seen -> insertNew(transaction, arrivals, seen, first)
                                .chain(fresh -> withReplayed(transaction, seen, fresh)))));
    }

    // One statement, so one snapshot: an email that is being deleted is found in one table or the other.
    private static Uni<List<UUID>> alreadySeen(SqlConnection transaction, List<Arrival> arrivals) {
        Object ids = arrivals.stream().map(Arrival::id).toArray(UUID[]::new);
        return Sql.of("select id from mailbox.emails where id = any(?)", ids)
                .add("union all select id from mailbox.tombstones where id = any(?)", ids)
                .list(transaction, row -> row.getUUID(0));
    }

    private Uni<List<Stored>> insertNew(
            SqlConnection transaction, List<Arrival> arrivals, List<UUID> seen, long first) {
        Set<UUID> taken = new HashSet<>(seen);
        List<NewEmail> rows = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            if (taken.add(arrival.id())) {
                EmailSummary summary = arrival.summaryAt(first + rows.size());
                rows.add(new NewEmail(
                        arrival, summary, retention.of(arrival.accepted().getRecipient())));
            }
        }
        return NewEmail.insert(transaction, rows)
                .replaceWith(() -> rows.stream().map(NewEmail::stored).toList());
    }

    private static Uni<List<Stored>> withReplayed(SqlConnection transaction, List<UUID> seen, List<Stored> fresh) {
        if (seen.isEmpty()) {
            return Uni.createFrom().item(fresh);
        }
        return Sql.of("select " + EmailRows.SUMMARY + ", " + Owner.COLUMNS + " from mailbox.emails")
                .add("where id = any(?) order by position", (Object) seen.toArray(UUID[]::new))
                .list(transaction, row -> new Stored(EmailRows.summary(row), Owner.of(row)))
                .invoke(replayed -> replayed.addAll(fresh));
    }
}
