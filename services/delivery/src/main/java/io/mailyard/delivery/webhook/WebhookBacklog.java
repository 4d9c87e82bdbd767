package io.mailyard.delivery.webhook;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The gauges of the webhook queue. */
@Singleton
record WebhookBacklog(Database database) implements Sampler {
    @Override
    public String source() {
        return "webhooks";
    }

    // A failing receiver is held back on purpose, so its deliveries do not count as overdue.
    @Override
    public Uni<List<GaugeValue>> read() {
        return Sql.of("""
                select count(*) as pending,
                       greatest(0, extract(epoch from now() - min(d.created_at)))::float8 as age,
                       greatest(0, extract(epoch from now() - min(next_attempt_at)
                           filter (where failing_since is null)))::float8 as overdue
                from delivery.deliveries d join delivery.webhooks w on w.id = webhook_id
                where next_attempt_at is not null and disabled_reason = ''""")
                .single(
                        database,
                        row -> List.of(
                                new GaugeValue(
                                        "mailyard.webhook.backlog",
                                        "Deliveries with an attempt to come",
                                        row.getLong("pending")),
                                new GaugeValue(
                                        "mailyard.webhook.backlog.age.seconds",
                                        "Age of the oldest pending delivery",
                                        row.getDouble("age")),
                                new GaugeValue(
                                        "mailyard.webhook.overdue.seconds",
                                        "How late the latest attempt to a working receiver is",
                                        row.getDouble("overdue"))));
    }
}
