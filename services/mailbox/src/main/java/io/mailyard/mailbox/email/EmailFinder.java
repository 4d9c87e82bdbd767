package io.mailyard.mailbox.email;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds one email for a caller, or says why not. Every call that takes an email's id starts here. */
@Singleton
public final class EmailFinder {
    private static final Duration KNOWN_AS_EXPIRED_FOR = Duration.ofDays(1);

    private final Pool database;

    EmailFinder(Pool database) {
        this.database = database;
    }

    public Uni<Row> find(Caller caller, String text, String columns) {
        UUID id = Ids.orNotFound(text, "email");
        return Sql.of("select " + columns + ", " + Owner.COLUMNS)
                .add(", case when expires_at <= now() then expires_at end as expired_at")
                .add("from mailbox.emails where id = ?", id)
                .first(database, row -> row)
                .chain(found -> found.isPresent() ? live(caller, found.get()) : removed(caller, id));
    }

    /** Those that the caller may read, in no order. */
    Uni<List<Row>> findAll(Caller caller, List<String> texts, String columns) {
        Object ids = texts.stream().flatMap(text -> Ids.parse(text).stream()).toArray(UUID[]::new);
        return Sql.of("select " + columns + ", " + Owner.COLUMNS + " from mailbox.emails")
                .add("where id = any(?) and (expires_at is null or expires_at > now())", ids)
                .list(database, row -> row)
                .map(rows -> rows.stream()
                        .filter(row -> Access.sees(caller, Owner.of(row)))
                        .toList());
    }

    private static Uni<Row> live(Caller caller, Row row) {
        return Access.sees(caller, Owner.of(row)) && row.getValue("expired_at") == null
                ? Uni.createFrom().item(row)
                : Uni.createFrom().failure(refusal(caller, row));
    }

    private Uni<Row> removed(Caller caller, UUID id) {
        return Sql.of("select expired_at, " + Owner.COLUMNS + " from mailbox.tombstones where id = ?", id)
                .first(database, row -> refusal(caller, row))
                .chain(refusal -> Uni.createFrom().failure(refusal.orElseGet(EmailFinder::notFound)));
    }

    private static Refusal refusal(Caller caller, Row row) {
        return Access.sees(caller, Owner.of(row)) && isRecent(row.getOffsetDateTime("expired_at"))
                ? new Refusal(Reason.REASON_EMAIL_EXPIRED, "The email has passed its retention time and is gone.")
                : notFound();
    }

    private static boolean isRecent(@Nullable OffsetDateTime expiry) {
        return expiry != null && expiry.plus(KNOWN_AS_EXPIRED_FOR).isAfter(OffsetDateTime.now(ZoneOffset.UTC));
    }

    private static Refusal notFound() {
        return Ids.unknown("email");
    }
}
