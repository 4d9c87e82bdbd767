package io.mailyard.delivery.outbound;

import io.mailyard.database.Sql;
import io.mailyard.platform.metrics.Reading;
import io.mailyard.platform.metrics.Sampler;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;

/** The gauges of the outbound queue. */
@Singleton
final class OutboundBacklog implements Sampler {
    private final Pool database;

    OutboundBacklog(Pool database) {
        this.database = database;
    }

    @Override
    public String source() {
        return "outbound";
    }

    @Override
    public Uni<List<Reading>> read() {
        return Sql.of("""
                select count(*) as pending,
                       greatest(0, extract(epoch from now() - min(next_attempt_at)))::float8 as overdue
                from delivery.parcels""")
                .single(
                        database,
                        row -> List.of(
                                new Reading(
                                        "mailyard.outbound.queue",
                                        "Mails waiting to leave, once for each destination",
                                        row.getLong("pending")),
                                new Reading(
                                        "mailyard.outbound.overdue.seconds",
                                        "How late the latest outbound attempt is",
                                        row.getDouble("overdue"))));
    }
}
