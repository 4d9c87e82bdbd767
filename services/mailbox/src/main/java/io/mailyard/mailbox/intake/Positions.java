package io.mailyard.mailbox.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.database.Sql;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.common.utils.Utils;

/**
 * Gives out positions so that, for one address or account, they rise in commit order.
 *
 * <p>A writer locks the clock rows of its recipients until it commits. So no reader can see a position while a smaller
 * one is still to come, even when two replicas briefly hold the same Kafka partition. The time is PostgreSQL's, and a
 * clock never goes back.
 */
public final class Positions {
    /** As many as {@code mailbox.clocks} has rows. Changing it would let two versions lock different rows. */
    private static final int STRIPES = 48;

    private Positions() {}

    /** Reserves one position for each arrival, and gives the first. */
    static Uni<Long> reserve(SqlConnection transaction, List<Arrival> arrivals) {
        Integer[] stripes = arrivals.stream()
                .map(arrival -> stripeOf(Recipients.orderKey(arrival.accepted().getRecipient())))
                .distinct()
                .toArray(Integer[]::new);
        return Sql.of("""
                        with locked as (select position from mailbox.clocks where stripe = any(?) order by stripe for update),
                             latest as (select greatest(max(position), (extract(epoch from clock_timestamp()) * 1000000)::bigint)
                                        as position from locked)
                        update mailbox.clocks set position = latest.position + ? from latest where stripe = any(?)
                        returning latest.position + 1""", stripes, (long) arrivals.size(), stripes).single(transaction, row -> row.getLong(0));
    }

    /** Keeps out the writers of these accounts and addresses until the transaction ends. */
    public static Uni<Integer> holdWriters(SqlClient transaction, List<String> orderKeys) {
        Object stripes = orderKeys.stream().map(Positions::stripeOf).toArray(Integer[]::new);
        return Sql.of("select from mailbox.clocks where stripe = any(?) order by stripe for update", stripes)
                .update(transaction);
    }

    /** Completes once no writer that began before this call can still commit mail for the account. */
    public static Uni<Integer> awaitWriters(Pool database, UUID account) {
        return holdWriters(database, List.of(account.toString()));
    }

    /** Keeps the account's writers out until the current Hibernate transaction ends. */
    public static Uni<Integer> holdWritersInSession(UUID account) {
        return Sql.of("update mailbox.clocks set position = position where stripe = ?", stripeOf(account.toString()))
                .updateInSession();
    }

    // Kafka's own hash: where the partition count divides 48, replicas never want the same stripe.
    private static int stripeOf(String key) {
        return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % STRIPES;
    }
}
