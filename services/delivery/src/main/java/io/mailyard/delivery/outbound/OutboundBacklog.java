package io.mailyard.delivery.outbound;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The gauges of the outbound queue. */
@Singleton
record OutboundBacklog(Database database) implements Sampler {
    @Override
    public String source() {
        return "outbound";
    }

    @Override
    public Uni<List<GaugeValue>> read() {
        return Sql.of("""
                select count(*) as pending,
                       greatest(0, extract(epoch from now() - min(next_attempt_at)))::float8 as overdue
                from delivery.parcels""")
                .single(
                        database,
                        row -> List.of(
                                new GaugeValue(
                                        "mailyard.outbound.queue",
                                        "Mails waiting to leave, once for each destination",
                                        row.getLong("pending")),
                                new GaugeValue(
                                        "mailyard.outbound.overdue.seconds",
                                        "How late the latest outbound attempt is",
                                        row.getDouble("overdue"))));
    }
}
