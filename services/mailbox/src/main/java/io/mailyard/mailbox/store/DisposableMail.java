package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Keeps disposable mail within its caps. Triggers count its bytes. */
public final class DisposableMail {
    public static final int STEP = 500;

    private DisposableMail() {}

    /** The fullest first. */
    public static Uni<List<String>> addressesOver(SqlExecutor database, long cap) {
        return Sql.of("select address from mailbox.disposable_use where bytes > ? order by bytes desc limit 100", cap)
                .list(database, row -> row.getString(0));
    }

    /** One step of removing an address's oldest mail, until the rest fits. */
    public static Uni<Removal.Step> dropOldestOf(SqlExecutor database, String address, long cap) {
        return dropOldest(
                database,
                Sql.of("position as age from mailbox.emails where mailbox_id is null and address = ?", address),
                Sql.of("select bytes - ? from mailbox.disposable_use where address = ?", cap, address),
                "MAILYARD_DISPOSABLE_MAX_PER_ADDRESS");
    }

    /** One step of removing the mail that is closest to its expiry, until all the rest fits. */
    public static Uni<Removal.Step> dropOldest(SqlExecutor database, long cap) {
        return dropOldest(
                database,
                Sql.of("expires_at as age from mailbox.emails where expires_at is not null"),
                Sql.of("select sum(bytes)::bigint - ? from mailbox.disposable_totals", cap),
                "MAILYARD_DISPOSABLE_MAX_TOTAL");
    }

    // The excess is read in the same snapshot as the emails, so two replicas pick the same ones, and not twice as many.
    private static Uni<Removal.Step> dropOldest(SqlExecutor database, Sql byAge, Sql excess, String setting) {
        return Removal.step(
                database,
                Sql.of("select id from (select id, sum(bytes) over (order by age, id) - bytes as older")
                        .add("from (select id, greatest(size, 1024) as bytes, ?", byAge)
                        .add(
                                "and account_id is null and (?) > 0 order by age limit " + STEP + ") oldest) summed",
                                excess)
                        .add("where older < (?)", excess),
                "It was dropped early, to keep disposable mail within " + setting + ".");
    }
}
