package io.mailyard.mailbox.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/**
 * Gives out positions so that, for one address or account, they rise in commit order.
 *
 * <p>A writer locks the clock rows of its recipients until it commits. So no reader can see a position while a smaller
 * one is still to come, even when two replicas briefly hold the same Kafka partition. The time is PostgreSQL's, and a
 * clock never goes back.
 */
public final class Positions {
    /** As many as {@code mailbox.clocks} has rows. Two versions that differ in this must not store mail side by side. */
    private static final int STRIPES = 12_288;

    private Positions() {}

    /** Reserves one position for each order key, and gives the first. */
    public static Uni<Long> reserve(Transaction transaction, List<String> orderKeys) {
        Object stripes = stripesOf(orderKeys);
        return Sql.of("""
                with locked as (select position from mailbox.clocks where stripe = any(?) order by stripe for update),
                latest as (select greatest(max(position), (extract(epoch from clock_timestamp()) * 1000000)::bigint)
                    as position from locked)
                update mailbox.clocks set position = latest.position + ? from latest where stripe = any(?)
                returning latest.position + 1""", stripes, (long) orderKeys.size(), stripes).single(transaction, row -> row.getLong(0));
    }

    /**
     * Keeps out the writers of these accounts and addresses until the transaction ends. Outside a transaction, it
     * completes once no writer that began earlier can still commit mail for them.
     */
    public static Uni<Integer> holdWriters(SqlExecutor database, List<String> orderKeys) {
        return Sql.of(
                        "select from mailbox.clocks where stripe = any(?) order by stripe for update",
                        stripesOf(orderKeys))
                .update(database);
    }

    // Kafka's own hash: where the partition count divides 48, disposable mail of two partitions never shares a stripe.
    private static Object stripesOf(List<String> keys) {
        return keys.stream()
                .map(key -> Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % STRIPES)
                .distinct()
                .toArray(Integer[]::new);
    }
}
