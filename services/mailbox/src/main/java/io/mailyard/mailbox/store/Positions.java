package io.mailyard.mailbox.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.common.utils.Utils;

/**
 * Gives out positions so that, for one address or account, they rise in commit order.
 *
 * <p>Addresses and accounts each hash to a row of {@code mailbox.clocks}, which a writer locks until it commits. So no
 * reader can see a position while a smaller one is still to come, even when two replicas briefly hold the same Kafka
 * partition. The time is PostgreSQL's, and a clock never goes back.
 *
 * <p>Against deadlocks, a writer locks its addresses first, then its mailboxes' rows, and its accounts last.
 */
public final class Positions {
    /** The rows for addresses, and again for accounts. Two versions that differ in this must not store mail side by side. */
    private static final int STRIPES = 12_288;

    /** The clock that gives an email its position: that of its account, or else that of its address. */
    public record Clock(int stripe) {
        public static Clock of(Owner owner, String address) {
            return owner.accountId() == null ? ofAddress(address) : ofAccount(owner.accountId());
        }

        public static Clock ofAccount(UUID account) {
            return new Clock(STRIPES + hash(account.toString()));
        }

        public static Clock ofAddress(String address) {
            return new Clock(hash(address));
        }

        // Kafka's own hash: where the partition count divides the stripes, two partitions never share an address's
        // clock.
        private static int hash(String key) {
            return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % STRIPES;
        }
    }

    private Positions() {}

    /** Reserves one position for each clock in the list, and gives the first. */
    public static Uni<Long> reserve(Transaction transaction, List<Clock> clocks) {
        Object stripes = stripesOf(clocks);
        return Sql.of("""
                with locked as (select position from mailbox.clocks where stripe = any(?) order by stripe for update),
                latest as (select greatest(max(position), (extract(epoch from clock_timestamp()) * 1000000)::bigint)
                    as position from locked)
                update mailbox.clocks set position = latest.position + ? from latest where stripe = any(?)
                returning latest.position + 1""", stripes, (long) clocks.size(), stripes).single(transaction, row -> row.getLong(0));
    }

    /**
     * Keeps out the writers of these accounts or addresses until the transaction ends. Outside a transaction, it
     * completes once every writer that had locked one of the clocks has ended.
     */
    public static Uni<Integer> holdWriters(SqlExecutor database, List<Clock> clocks) {
        return Sql.of("select from mailbox.clocks where stripe = any(?) order by stripe for update", stripesOf(clocks))
                .update(database);
    }

    private static Object stripesOf(List<Clock> clocks) {
        return clocks.stream().map(Clock::stripe).distinct().toArray(Integer[]::new);
    }
}
